#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "commands/message.hpp"

namespace tandemcap::python {

/// All that the user wrote for one call, any of which a message may repeat.
struct UsersText {
  /// The arguments, and the inputs that are in memory.
  std::vector<std::string> texts;
  /// Inputs on disk, which are read again only if a message has an option's name in it.
  std::vector<std::string> paths{};

  [[nodiscard]] bool has(std::string_view word) const;
  /// With the options that it means as data.
  [[nodiscard]] commands::Message message(std::string_view text) const;
};

}  // namespace tandemcap::python
