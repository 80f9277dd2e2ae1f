#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// What the name of a column, or of a link's attribute, says about its values.
namespace tandemcap::io {

enum class Role {
  sender,
  receiver,
  sent,
  received,
  lost,
  loss,
  delivery,
  etx,
  weight,
  signal,   ///< "rssi", "tq": it measures the link, but gives no delivery
  unclear,  ///< "los", "pdr (ppm)": it means to give one, by a name or in a unit that is not known
  opposite  ///< "pdr_reverse", "nlq": the same, for the way back
};

/// How far a name can be trusted, from most to least.
enum class Sense {
  plain,    ///< "pdr", "received": it has one meaning
  vague,    ///< "success", "loss": a count or a share
  partial,  ///< "error", "dropped": perhaps only one cause of loss
  spare     ///< "ack_count", "link_quality": it serves where no other column does
};

struct Meaning {
  Role role = Role::loss;
  Sense sense = Sense::plain;
  bool percent = false;
};

/// Whether the word is one of the list, which spaces part.
bool has_word(std::string_view list, std::string_view word);

/// In lower case: "lossRate (per cent)" has loss, rate and %.
std::vector<std::string> words_of(std::string_view name);

std::optional<Meaning> meaning_of(std::string_view name);

/// The name of a value inside another: "pdr mean" for {"pdr": {"mean": 0.9}}. A mere holder, such
/// as NetJSON's "properties", adds nothing.
std::string nested_name(std::string_view outer, std::string_view key);

constexpr bool names_node(Role role) { return role == Role::sender || role == Role::receiver; }
constexpr bool is_understood(Role role) {
  return role != Role::signal && role != Role::unclear && role != Role::opposite;
}

}  // namespace tandemcap::io
