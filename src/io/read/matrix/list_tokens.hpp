#pragma once

#include <optional>
#include <string_view>

#include "io/read/matrix/matrix_readers.hpp"

namespace tandemcap::io {

struct ListToken {
  enum class Kind {
    /// A bracket, with the function before it if there is one, as in "array(".
    open,
    close,
    comma,
    semicolon,
    line_end,
    /// A word, or what is in quotes.
    value,
    /// A name before a colon, or a variable that is assigned to.
    key,
    /// A name before "=" in brackets.
    keyword
  };
  Kind kind;
  std::string_view text;
};

/// Splits lists as Python, R and MATLAB write them. "np.int64(1)" is the value 1.
class ListTokens {
 public:
  explicit ListTokens(Lines lines) : lines_(lines), rest_(lines.front()) {}

  std::optional<ListToken> next();
  /// The brackets that are open.
  [[nodiscard]] int depth() const { return depth_; }

 private:
  std::string_view take(std::size_t length);
  std::optional<ListToken> take_name();
  ListToken take_word();

  Lines lines_;
  std::string_view rest_;
  bool line_start_ = true;
  int depth_ = 0;
};

}  // namespace tandemcap::io
