#include "simulation/schemes/block/identification_doubt.hpp"

#include <fmt/format.h>

#include <array>

#include "sequence/confusion.hpp"
#include "tandemcap/core/error.hpp"

namespace tandemcap {

std::optional<Doubt> doubt_identification(const Agreement& agreement, const CodedRun& run) {
  const Plan& plan = agreement.plan;
  std::vector<NodeIndex> receivers;
  for (NodeIndex node = 0; node < std::ssize(agreement.parts); ++node) {
    if (!agreement.parts[node].feeds.empty() && hears_two(plan.schedule, node))
      receivers.push_back(node);
  }
  if (receivers.empty()) return std::nullopt;
  if (run.asynchronous)
    return Doubt{"without a slot clock a node may mistake its senders at other offsets"};
  try {
    constexpr int most_suspects = 32;
    const std::vector<Confusion> confusions =
        find_confusions(plan.schedule, receivers, most_suspects);
    if (confusions.empty()) return std::nullopt;
    Doubt doubt{
        fmt::format("node {} mistakes its senders at some offsets; --offsets all settles it",
                    agreement.network.topology().name_of(confusions.front().node))};
    for (const Confusion& confusion : confusions) {
      // Whose preamble comes first matters too, so each of the three nodes gets to lead.
      const std::array<std::int64_t, 3> slots{confusion.left_offset, 0, confusion.right_offset};
      for (const std::int64_t lead : slots) {
        Offsets& offsets = doubt.suspects.emplace_back(plan.schedule.node_count());
        for (int i = 0; i < 3; ++i) {
          offsets[agreement.users_number(confusion.node - 1 + i)] =
              floor_mod(slots[i] - lead, plan.slots()) * ticks_per_slot;
        }
      }
    }
    return doubt;
  } catch (const WorkLimitError& limit) {
    return Doubt{limit.what()};
  }
}

}  // namespace tandemcap
