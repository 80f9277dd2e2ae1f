#include "commands/message.hpp"

#include <algorithm>

namespace tandemcap::commands {
namespace {

bool is_decimal_digit(char byte) { return byte >= '0' && byte <= '9'; }

bool continues_word(char byte) {
  return is_decimal_digit(byte) || byte == '-' || (byte >= 'a' && byte <= 'z') ||
         (byte >= 'A' && byte <= 'Z');
}

/// What stands between two spaces, without the punctuation around it.
struct MessageWord {
  std::size_t start = 0;
  std::string_view text;

  [[nodiscard]] std::size_t end() const { return start + text.size(); }
  [[nodiscard]] bool follows(const MessageWord& other) const { return start == other.end() + 1; }
};

std::vector<MessageWord> message_words(std::string_view text) {
  std::vector<MessageWord> words;
  std::size_t start = text.find_first_not_of(" (");
  while (start != std::string_view::npos) {
    const std::size_t end = text.find(' ', start);
    const std::string_view word = text.substr(start, end - start);
    words.push_back({start, word.substr(0, word.find_last_not_of(".,:;?)]") + 1)});
    start = text.find_first_not_of(" (", end);
  }
  return words;
}

/// Several commands may each have an option of this name.
std::vector<Option> options_named(std::string_view name, const std::vector<Command>& commands) {
  std::vector<Option> found;
  for (const Command& command : commands) {
    if (command.operand && command.operand->name == name) found.push_back(*command.operand);
    for (const Option& option : command.options) {
      if (option.name == name || option.alias == name) found.push_back(option);
    }
  }
  return found;
}

/// Any other word after an option carries the sentence on.
bool is_value_of(const Option& option, std::string_view word) {
  if (option.value_name.empty() || word.empty()) return false;
  if (is_decimal_digit(word[word.size() > 1 && word[0] == '-' ? 1 : 0])) return true;
  // As in "-o FILE.svg", and "--over loss=0..0.5".
  const std::string_view stem = word.substr(0, word.find_first_of(".="));
  return stem == option.value_name || std::ranges::count(option.choices(), stem) > 0;
}

}  // namespace

Message read_message(std::string_view text, const std::vector<Command>& commands,
                     const UsersWords& is_users) {
  const std::vector<MessageWord> words = message_words(text);
  const auto names_command = [&](const MessageWord& word) {
    return std::ranges::count(commands, word.text, &Command::name) > 0;
  };
  Message message;
  std::size_t taken = 0;
  for (std::size_t index = 0; index < words.size(); ++index) {
    const MessageWord& word = words[index];
    if (index > 0 && words[index - 1].text.ends_with("tandemcap") && names_command(word)) break;
    if (word.text.empty()) continue;
    const std::vector<Option> meant = options_named(word.text, commands);
    if (meant.empty() || is_users(word.text)) continue;

    Mention mention{meant.front()};
    std::size_t start = word.start;
    std::size_t end = word.end();
    if (index > 0 && word.text.starts_with("--")) {
      const MessageWord& before = words[index - 1];
      if (word.follows(before) && before.start >= taken && names_command(before)) {
        mention.command = before.text;
        start = before.start;
      }
    }
    if (index + 1 < words.size()) {
      const MessageWord& after = words[index + 1];
      const auto takes_it = [&](const Option& option) { return is_value_of(option, after.text); };
      if (after.follows(word) && std::ranges::any_of(meant, takes_it)) {
        mention.value = after.text;
        end = after.end();
        ++index;
      }
    }
    message.emplace_back(std::string(text.substr(taken, start - taken)));
    message.emplace_back(std::move(mention));
    taken = end;
  }
  message.emplace_back(std::string(text.substr(taken)));
  return message;
}

bool has_word(std::string_view text, std::string_view word) {
  for (std::size_t start = text.find(word); start != std::string_view::npos;
       start = text.find(word, start + 1)) {
    const std::size_t end = start + word.size();
    if ((start == 0 || !continues_word(text[start - 1])) &&
        (end == text.size() || !continues_word(text[end])))
      return true;
  }
  return false;
}

}  // namespace tandemcap::commands
