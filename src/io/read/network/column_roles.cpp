#include "io/read/network/column_roles.hpp"

#include <algorithm>
#include <array>
#include <cctype>

#include "io/read/text/slips.hpp"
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

/// "pdr (0-100)" is in per cent. "pdr (0-255)", "etx/128" and "loss (‰)" state a scale that is not
/// applied. A lone digit only tells columns apart.
Meaning with_scale_in(std::string_view name, Meaning meaning) {
  const bool ratio = meaning.role == Role::loss || meaning.role == Role::delivery;
  if (!ratio && meaning.role != Role::etx) return meaning;
  std::string digits(name);
  std::erase_if(digits, [](unsigned char byte) { return std::isdigit(byte) == 0; });
  if (ratio && (digits == "100" || digits == "0100")) {
    meaning.percent = true;
  } else if ((digits.size() > 1 && digits != "01") ||
             name.find("\u2030") != std::string_view::npos) {
    return {Role::unclear};
  }
  return meaning;
}

/// For a name that no vocabulary has. JSON's keys come in lower case, so "meanRssi" is one word,
/// and the longer marks are looked for inside words.
std::optional<Role> role_of_stranger(const std::vector<std::string>& words) {
  std::string joined;
  for (const std::string& word : words) joined += word;
  const auto says = [&](std::string_view list) {
    return std::ranges::any_of(words,
                               [&](const std::string& word) { return has_word(list, word); });
  };
  const auto holds = [&](std::string_view list) {
    return std::ranges::any_of(split(list, ' '), [&](std::string_view mark) {
      return joined.find(mark) != std::string::npos;
    });
  };
  const auto is_slip = [](const std::string& word) {
    constexpr auto usual = std::to_array<std::string_view>({"loss", "delivery", "pdr", "quality"});
    return key_meant_by(word, usual).has_value();
  };
  const bool decibels = joined.ends_with("db") || joined.ends_with("dbm");
  if (holds("rssi snr sinr snir lqi rsrp rsrq signal pathloss pathgain attenuation rxpower") ||
      says("rss sir gain tq ber margin") || (decibels && !holds("tx transmit noise")))
    return Role::signal;
  const bool grade = holds("quality etx") || says("lq");
  // "per" is an error rate before a unit, and not in "bytes per second".
  const bool share = holds("loss deliver pdr prr reliab success erasure errorrate") ||
                     says("lost drop dropped received reception plr psr fer prob probability") ||
                     (words.size() <= 2 && joined.starts_with("per") && says("per"));
  if (says("nlq") || ((grade || share) && (holds("neighbo reverse backward") || says("rev back"))))
    return Role::opposite;
  if (grade) return Role::signal;
  return share || std::ranges::any_of(words, is_slip) ? std::optional(Role::unclear) : std::nullopt;
}

}  // namespace

bool has_word(std::string_view list, std::string_view word) {
  if (word.empty() || word.find(' ') != std::string_view::npos) return false;
  for (std::size_t at = list.find(word); at != std::string_view::npos;
       at = list.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if ((at == 0 || list[at - 1] == ' ') && (end == list.size() || list[end] == ' ')) return true;
  }
  return false;
}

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

std::string nested_name(std::string_view outer, std::string_view key) {
  if (outer.empty() || has_word("properties attributes data metadata", outer))
    return std::string(key);
  return std::string(outer).append(" ").append(key);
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
      return with_scale_in(name, {known.role, known.sense, std::ranges::count(words, "%") > 0});
  }
  const std::optional<Role> role = role_of_stranger(words);
  return role ? std::optional(Meaning{*role}) : std::nullopt;
}

}  // namespace tandemcap::io
