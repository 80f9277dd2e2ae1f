#include "io/page/data.hpp"

#include <fmt/format.h>

#include <cmath>
#include <stdexcept>

#include "io/escape.hpp"

namespace tandemcap::io {
namespace {

double finite_number(double number) {
  if (!std::isfinite(number)) throw std::logic_error("a page's number is not finite");
  return number;
}

}  // namespace

Data::Data(std::string_view text) : json_("\"") {
  for (const char byte : printable(text)) {
    // Only a '<' can end a script element, or change how its end is found.
    if (byte == '<') {
      json_ += "\\u003c";
      continue;
    }
    if (byte == '"' || byte == '\\') json_ += '\\';
    json_ += byte;
  }
  json_ += '"';
}

Data::Data(double number) : json_(fmt::format("{}", finite_number(number))) {}

Data Data::rounded(double number) {
  Data data;
  data.json_ = fmt::format("{:.6g}", finite_number(number));
  return data;
}

Data Data::record(std::initializer_list<DataField> fields) {
  Data data;
  data.json_ = "{";
  for (const auto& [key, value] : fields)
    data.json_ += fmt::format("{}\"{}\":{}", data.json_.size() > 1 ? "," : "", key, value.json_);
  data.json_ += '}';
  return data;
}

}  // namespace tandemcap::io
