#include "io/read/matrix/list_tokens.hpp"

#include <algorithm>
#include <utility>

#include "io/read/matrix/matrix_line.hpp"
#include "io/read/text/cells.hpp"

namespace tandemcap::io {
namespace {

using Kind = ListToken::Kind;

std::optional<Kind> kind_of(char byte) {
  if (byte == '[' || byte == '(' || byte == '{') return Kind::open;
  if (byte == ']' || byte == ')' || byte == '}') return Kind::close;
  if (byte == ',') return Kind::comma;
  return byte == ';' ? std::optional(Kind::semicolon) : std::nullopt;
}

}  // namespace

std::string_view ListTokens::take(std::size_t length) {
  const std::string_view taken = rest_.substr(0, length);
  rest_.remove_prefix(taken.size());
  while (const std::size_t space = space_length(rest_)) rest_.remove_prefix(space);
  return taken;
}

/// As in "node 1:", "Out[3]:", "int s[2][4] =" or "m <-".
std::optional<ListToken> ListTokens::take_name() {
  const std::size_t mark = std::min(rest_.find_first_of(":="), rest_.find("<-"));
  if (mark == not_found || !begins_with_letter(rest_)) return std::nullopt;
  const std::string_view name = rest_.substr(0, mark);
  if (std::ranges::count(name, Kind::open, kind_of) !=
      std::ranges::count(name, Kind::close, kind_of))
    return std::nullopt;
  take(mark + (rest_[mark] == '<' ? 2 : 1));
  return ListToken{Kind::key, name};
}

ListToken ListTokens::take_word() {
  const char quote = rest_.front();
  std::size_t end = quote == '"' || quote == '\'' ? rest_.find(quote, 1) : not_found;
  std::string_view word;
  if (end != not_found) {
    word = stripped(take(end + 1).substr(1, end - 1));
  } else {
    for (end = 1; end < rest_.size() && !kind_of(rest_[end]) && rest_[end] != ':' &&
                  rest_[end] != '=' && space_length(rest_.substr(end)) == 0;) {
      ++end;
    }
    if (rest_.substr(end).starts_with('(') && begins_with_letter(rest_)) {
      const std::string_view call = rest_.substr(end + 1);
      const std::size_t close = call.find_first_of("()[], ");
      if (rest_.starts_with("np.") && close != not_found && call[close] == ')')
        return {Kind::value, take(end + close + 2).substr(end + 1, close)};
      ++depth_;
      return {Kind::open, take(end + 1)};
    }
    word = take(end);
  }
  if (!rest_.starts_with(':') && !rest_.starts_with('=')) return {Kind::value, word};
  return {take(1) == ":" ? Kind::key : Kind::keyword, word};
}

std::optional<ListToken> ListTokens::next() {
  if (lines_.empty()) return std::nullopt;
  if (std::exchange(line_start_, false)) {
    take(0);
    if (const auto name = depth_ == 0 ? take_name() : std::nullopt) return name;
  }
  if (rest_.empty()) {
    const ListToken end{Kind::line_end, rest_};
    lines_ = lines_.subspan(1);
    if (!lines_.empty()) rest_ = lines_.front();
    line_start_ = true;
    return end;
  }
  const std::optional<Kind> kind = kind_of(rest_.front());
  if (!kind) return take_word();
  depth_ += kind == Kind::open ? 1 : kind == Kind::close ? -1 : 0;
  return ListToken{*kind, take(1)};
}

}  // namespace tandemcap::io
