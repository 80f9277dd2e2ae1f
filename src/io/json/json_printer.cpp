#include "io/json/json_printer.hpp"

#include <fmt/compile.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <stdexcept>

namespace tandemcap::io {
namespace {

using Json = nlohmann::ordered_json;

bool is_number_list(const Json& value) {
  return value.is_array() &&
         std::all_of(value.begin(), value.end(), [](const Json& item) { return item.is_number(); });
}

bool fits_a_line(const Json& value) {
  const auto small = [](const Json& item) {
    return item.is_primitive() || (item.size() <= 4 && is_number_list(item));
  };
  return value.empty() || is_number_list(value) ||
         (value.is_object() && value.size() <= 4 && std::all_of(value.begin(), value.end(), small));
}

void print_leaf(const Json& value, std::string& out) {
  std::array<char, 32> digits{};
  if (value.is_number_float()) {
    const auto number = value.get<double>();
    if (!std::isfinite(number)) throw std::logic_error("a result is not a finite number");
    out.append(digits.data(), fmt::format_to(digits.data(), FMT_COMPILE("{}"), number));
  } else if (value.is_number_unsigned()) {
    out += std::to_string(value.get<std::uint64_t>());
  } else if (value.is_number_integer()) {
    out += std::to_string(value.get<std::int64_t>());
  } else {
    out += value.dump(-1, ' ', false, Json::error_handler_t::replace);
  }
}

void print(const Json& value, std::size_t depth, std::string& out) {
  if (value.is_primitive()) return print_leaf(value, out);
  const bool one_line = fits_a_line(value);
  const auto new_line = [&](std::size_t level) { out.append(1, '\n').append(2 * level, ' '); };
  out += value.is_array() ? '[' : '{';
  for (auto item = value.begin(); item != value.end(); ++item) {
    if (item != value.begin()) out += one_line ? ", " : ",";
    if (!one_line) new_line(depth + 1);
    // The keys are the writer's own, and need no escapes.
    if (value.is_object()) out.append(1, '"').append(item.key()).append("\": ");
    print(*item, depth + 1, out);
  }
  if (!one_line) new_line(depth);
  out += value.is_array() ? ']' : '}';
}

}  // namespace

std::string print_json(const Json& document) {
  std::string out;
  print(document, 0, out);
  out += '\n';
  return out;
}

}  // namespace tandemcap::io
