#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// What the name of a column, or of a link's attribute, says about its values.
namespace tandemcap::io {

enum class Role { sender, receiver, sent, received, lost, loss, delivery, etx, weight };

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

/// In lower case: "lossRate (per cent)" has loss, rate and %.
std::vector<std::string> words_of(std::string_view name);

std::optional<Meaning> meaning_of(std::string_view name);

constexpr bool names_node(Role role) { return role == Role::sender || role == Role::receiver; }

}  // namespace tandemcap::io
