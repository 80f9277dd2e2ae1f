#include "io/read/text/json_parser.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <iterator>
#include <limits>
#include <nlohmann/json.hpp>
#include <utility>
#include <vector>

#include "io/strings.hpp"
#include "tandemcap/core/limits.hpp"
#include "tandemcap/core/names.hpp"

namespace tandemcap::io {
namespace {

using nlohmann::json;

/// The bytes of the comment or pasted space that the text begins with; 0 if there is none.
std::size_t filler_length(const Document& document, std::size_t offset) {
  const std::string_view rest = std::string_view(document.text()).substr(offset);
  if (rest.starts_with('#') || rest.starts_with("//"))
    return std::min(rest.find('\n'), rest.size());
  if (rest.starts_with("/*")) {
    const std::size_t end = rest.find("*/", 2);
    if (end == std::string_view::npos)
      document.reject_at(offset, "this comment never ends; close it with */");
    return end + 2;
  }
  const Character character = first_character(rest);
  return is_exotic_space(character.code.value_or(0)) ? character.bytes.size() : 0;
}

std::size_t end_of_string(std::string_view text, std::size_t opening) {
  std::size_t end = opening + 1;
  while (end < text.size() && text[end] != '"') end += text[end] == '\\' ? 2 : 1;
  return std::min(end, text.size() - 1);
}

/// Python writes NaN for a missing value. The parser is shown a number of the same length.
constexpr std::string_view nan_word = "NaN";
constexpr std::string_view nan_stand_in = "0E0";

bool is_nan_at(std::string_view text, std::size_t offset, char previous) {
  const std::string_view rest = text.substr(offset);
  return (previous == ':' || previous == ',' || previous == '[') && rest.starts_with(nan_word) &&
         rest.size() > nan_word.size() &&
         std::isalnum(static_cast<unsigned char>(rest[nan_word.size()])) == 0;
}

/// Blanks what strict JSON lacks. Every other byte keeps its offset.
std::string strict_text(const Document& document) {
  std::string text = document.text();
  char previous = '[';
  char* comma_after_value = nullptr;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char byte = text[i];
    if (byte == ' ' || byte == '\n' || byte == '\t') continue;
    if (const std::size_t length = filler_length(document, i); length > 0) {
      std::fill_n(&text[i], length, ' ');
      i += length - 1;
      continue;
    }
    if (byte == 'N' && is_nan_at(text, i, previous)) text.replace(i, nan_word.size(), nan_stand_in);
    if (byte == '"') i = end_of_string(text, i);
    if ((byte == ']' || byte == '}') && comma_after_value != nullptr) *comma_after_value = ' ';
    comma_after_value = byte == ',' && previous != '[' && previous != '{' ? &text[i] : nullptr;
    previous = byte;
  }
  return text;
}

/// Reads the text for the parser, and lets the builder see how far it has come.
struct TrackedIterator {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  const char* at = nullptr;
  std::size_t* consumed = nullptr;

  reference operator*() const { return *at; }
  TrackedIterator& operator++() {
    ++at;
    ++*consumed;
    return *this;
  }
  bool operator==(const TrackedIterator&) const = default;
};

std::string syntax_advice(std::string_view rest, std::string_view parser_message) {
  const auto mentions = [&](std::string_view words) {
    return parser_message.find(words) != std::string_view::npos;
  };
  if (rest.empty()) return "the text ends too early; close each quote, bracket and brace";
  if (mentions("invalid string"))
    return "a string has a line break, a tab or a bad escape; close it, and write a backslash as "
           "\\\\";
  const char32_t code = first_character(rest).code.value_or(0);
  if (code == '\'' || (code >= 0x2018 && code <= 0x201E))
    return "JSON needs straight double quotes (\")";
  if (mentions("expected end of input"))
    return "there is more after the JSON; keep one document in a file";
  if (mentions("object key"))
    return "expected a key in double quotes, as in \"nodes\": 4; write decimals with a point";
  if (mentions("object separator")) return "expected a colon after the key";
  if (mentions("expected '}'") || mentions("expected ']'"))
    return "expected a comma or a closing bracket before this (or a number has a leading zero)";
  return "expected a number, a string in double quotes, a list in [ ] or an object in { }";
}

/// Builds the value from the parser's events, which unlike its own builder it can refuse.
class Builder {
 public:
  explicit Builder(const Document& document) : document_(document) {}

  json build() {
    const std::string text = strict_text(document_);
    json::sax_parse(TrackedIterator{text.data(), &consumed_},
                    TrackedIterator{text.data() + text.size(), &consumed_}, this);
    return std::move(root_);
  }

  bool null() { return add(nullptr); }
  bool boolean(bool value) { return add(value); }
  bool number_integer(std::int64_t value) { return add(value); }
  bool number_unsigned(std::uint64_t value) { return add(value); }
  bool number_float(double value, const std::string& text) {
    // The parser has read one byte past the number.
    if (text == nan_stand_in && consumed_ > text.size() &&
        document_.text().compare(consumed_ - 1 - text.size(), text.size(), nan_word) == 0) {
      return add(std::numeric_limits<double>::quiet_NaN());
    }
    if (value == 0 && text.find_first_of("123456789") < text.find_first_of("eE"))
      reject_number(text);
    return add(value);
  }
  bool string(std::string& value) { return add(std::move(value)); }
  static bool binary(json::binary_t& /*value*/) { return false; }
  bool start_object(std::size_t /*size*/) { return open(json::object()); }
  bool start_array(std::size_t /*size*/) { return open(json::array()); }
  bool end_object() { return close(); }
  bool end_array() { return close(); }

  bool key(const std::string& name) {
    key_ = lower_case(trimmed(name));
    if (open_.back()->contains(key_))
      reject(fmt::format("the key {} is given twice; keep one", in_quotes(name)));
    return true;
  }

  bool parse_error(std::size_t position, const std::string& token, const json::exception& error) {
    constexpr int number_overflow = 406;
    if (error.id == number_overflow) reject_number(token);
    const std::string_view text = document_.text();
    std::size_t offset = std::min(position - 1, text.size());
    const auto alphanumeric = [&](std::size_t i) {
      return i < text.size() && std::isalnum(static_cast<unsigned char>(text[i])) != 0;
    };
    while (offset > 0 && alphanumeric(offset) && alphanumeric(offset - 1)) --offset;
    const std::string_view rest = text.substr(offset);
    const std::string_view found = trimmed(rest.substr(0, rest.find('\n')));
    document_.reject_at(offset,
                        fmt::format("not valid JSON{}: {}",
                                    found.empty() ? "" : " at " + in_quotes(shortened(found, 20)),
                                    syntax_advice(rest, error.what())));
  }

 private:
  [[noreturn]] void reject(const std::string& fault) const {
    document_.reject_at(consumed_ - 1, fault);
  }
  [[noreturn]] void reject_number(const std::string& text) const {
    reject(fmt::format("the number {} is out of range; correct it", in_quotes(text)));
  }

  json& place(json value) {
    // An object's entry, a list and a string each take several times the memory of a number.
    const bool light = value.is_number() && !open_.empty() && open_.back()->is_array();
    values_ += light ? 1 : 3;
    if (values_ > limits::json_values) {
      reject(fmt::format("the file passes the limit of {} values; split it", limits::json_values));
    }
    if (open_.empty()) return root_ = std::move(value);
    json& parent = *open_.back();
    return parent.is_array() ? parent.emplace_back(std::move(value))
                             : parent[key_] = std::move(value);
  }
  bool add(json value) {
    place(std::move(value));
    return true;
  }
  bool open(json container) {
    if (std::ssize(open_) >= limits::json_nesting) {
      reject(fmt::format(
          "lists and objects are nested past the limit of {}; check that this is the right file",
          limits::json_nesting));
    }
    open_.push_back(&place(std::move(container)));
    return true;
  }
  bool close() {
    open_.pop_back();
    return true;
  }

  const Document& document_;
  std::size_t consumed_ = 0;
  std::int64_t values_ = 0;
  json root_;
  std::vector<json*> open_;
  std::string key_;
};

}  // namespace

JsonTree::JsonTree(const Document& document)
    : value_(std::make_shared<const json>(Builder(document).build())), origin_(document.origin()) {}

JsonTree::JsonTree(const std::map<std::string, std::string>& texts, std::string origin)
    : value_(std::make_shared<const json>(texts)), origin_(std::move(origin)) {}

}  // namespace tandemcap::io
