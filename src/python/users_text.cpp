#include "python/users_text.hpp"

#include <algorithm>
#include <filesystem>

#include "commands/options.hpp"
#include "python/session.hpp"
#include "tandemcap/core/error.hpp"
#include "tandemcap/io/document.hpp"

namespace tandemcap::python {
namespace {

bool file_has_word(const std::string& path, std::string_view word) {
  // A pipe cannot be read twice.
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored)) return false;
  try {
    return commands::has_word(io::Document::read(path).text(), word);
  } catch (const InputError&) {
    // No message repeats a file that is no text.
    return false;
  }
}

}  // namespace

bool UsersText::has(std::string_view word) const {
  const auto in_text = [&](const std::string& text) { return commands::has_word(text, word); };
  const auto in_file = [&](const std::string& path) { return file_has_word(path, word); };
  return std::ranges::any_of(texts, in_text) || std::ranges::any_of(paths, in_file);
}

commands::Message UsersText::message(std::string_view text) const {
  std::vector<commands::Command> known = offered_commands();
  known.front().options.push_back(commands::json_option);
  return commands::read_message(text, known, [this](std::string_view word) { return has(word); });
}

}  // namespace tandemcap::python
