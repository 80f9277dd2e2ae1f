#pragma once

#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "commands/command.hpp"

// The library names an option as the command line does, as in "add --slot 10ms". This is the one
// reader of that notation, for front ends that spell options otherwise.
namespace tandemcap::commands {

/// An option that a message means.
struct Mention {
  Option option;
  /// A number, one of the option's choices, or the name of its value, if the message gives one.
  std::optional<std::string> value{};
  /// If it names that too, as in "plan --max-delay".
  std::optional<std::string> command{};
};

/// Text, and the options between it.
using Message = std::vector<std::variant<std::string, Mention>>;

/// Tells whether the user wrote this word, as in the name of a file or a node.
using UsersWords = std::function<bool(std::string_view)>;

/// Finds the options of these commands. A word of the user's stays text, and so does a whole
/// command line, from "tandemcap" to the end.
Message read_message(std::string_view text, const std::vector<Command>& commands,
                     const UsersWords& is_users);

/// True if `word` is in the text, and not as a part of a longer option or name.
bool has_word(std::string_view text, std::string_view word);

}  // namespace tandemcap::commands
