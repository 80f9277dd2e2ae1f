#include "io/read/column_roles.hpp"

#include <algorithm>
#include <array>
#include <cctype>

#include "io/strings.hpp"
#include "tandemcap/core/names.hpp"

namespace tandemcap::io {
namespace {

/// A column has the role if its name has one of the `keys`, and beside them only `fillers`. So
/// "tx_power" is no sender, and "path loss (dB)" no loss.
struct Vocabulary {
  Role role;
  Sense sense;
  std::string_view keys;
  std::string_view fillers;
};

constexpr std::string_view node_words =
    "node id no nr number index addr address radio mote name mac";
constexpr std::string_view count_words =
    "packets packet pkts pkt frames msgs messages count cnt number num nb n of total sum";
constexpr std::string_view neutral_words = "packet pkt frame link mean avg average measured";
constexpr std::string_view share_words =
    "packet packets pkt frame link ratio rate probability prob chance p share fraction % mean avg "
    "average measured in of";

// The first that fits wins: "packets lost" is a count, and "share of packets lost" is not.
constexpr auto vocabularies = std::to_array<Vocabulary>({
    {Role::sender, Sense::plain, "sender from src source tx transmitter sending", node_words},
    {Role::receiver, Sense::plain, "receiver to dst dest destination rx target receiving",
     node_words},
    {Role::delivery, Sense::vague, "success delivery reception ok", neutral_words},
    {Role::loss, Sense::vague, "loss losses", neutral_words},
    {Role::loss, Sense::partial, "error drop", neutral_words},
    {Role::sent, Sense::plain, "sent transmitted transmissions tx attempts", count_words},
    {Role::received, Sense::plain,
     "received delivered rx rcvd recv receptions success successes successful ok", count_words},
    {Role::lost, Sense::plain, "lost missed loss losses", count_words},
    {Role::lost, Sense::partial, "dropped drops failed failures", count_words},
    {Role::received, Sense::spare, "ack acks acked acknowledged", count_words},
    {Role::sent, Sense::spare, "total packets pkts frames probes", count_words},
    {Role::loss, Sense::plain, "loss losses lost plr per fer drop dropped error", share_words},
    {Role::delivery, Sense::plain, "delivery delivered pdr prr psr success reception received",
     share_words},
    {Role::delivery, Sense::spare, "quality lq", share_words},
    {Role::etx, Sense::spare, "etx", neutral_words},
    {Role::weight, Sense::plain, "weight cost", "link edge %"},
});

bool has_word(std::string_view list, std::string_view word) {
  for (std::size_t at = list.find(word); at != std::string_view::npos;
       at = list.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if ((at == 0 || list[at - 1] == ' ') && (end == list.size() || list[end] == ' ')) return true;
  }
  return false;
}

}  // namespace

std::vector<std::string> words_of(std::string_view name) {
  std::string spaced;
  unsigned char previous = ' ';
  for (const unsigned char byte : name) {
    if (std::islower(previous) != 0 && std::isupper(byte) != 0) spaced += ' ';
    spaced += byte == '%'               ? " % "
              : std::isalpha(byte) != 0 ? std::string(1, static_cast<char>(byte))
                                        : " ";
    previous = byte;
  }
  std::vector<std::string> words;
  spaced = lower_case(spaced);
  for (const std::string_view word : split(spaced, ' ')) {
    if (word == "cent" && !words.empty() && words.back() == "per") words.pop_back();
    const bool percent = word == "cent" || word == "pct" || word.starts_with("percent");
    if (!word.empty()) words.emplace_back(percent ? "%" : word);
  }
  return words;
}

std::optional<Meaning> meaning_of(std::string_view name) {
  constexpr std::size_t longest_name = 100;
  if (name.size() > longest_name) return std::nullopt;
  const std::vector<std::string> words = words_of(name);
  for (const Vocabulary& known : vocabularies) {
    const auto key = [&](const std::string& word) { return has_word(known.keys, word); };
    const auto fits = [&](const std::string& word) {
      return key(word) || has_word(known.fillers, word);
    };
    if (std::ranges::any_of(words, key) && std::ranges::all_of(words, fits))
      return Meaning{known.role, known.sense, std::ranges::count(words, "%") > 0};
  }
  return std::nullopt;
}

}  // namespace tandemcap::io
