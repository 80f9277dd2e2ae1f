#include "sequence/identification.hpp"

#include <algorithm>

#include "sequence/folded_counts.hpp"

namespace tandemcap {
namespace {

/// A shift of one neighbour's sequence that the activity allows.
struct Fit {
  std::int64_t shift = 0;
  std::int64_t packets_covered = 0;
};

/// The shifts that send in no idle slot, and in every slot that shows `explained`.
std::vector<Fit> fitting_shifts(std::span<const Activity> activity, const Sequence& sequence,
                                Activity explained) {
  const auto counts_of = [&](Activity kind) {
    FoldedCounts counts(sequence);
    counts.fold(std::ssize(activity), [&](std::int64_t slot) { return activity[slot] == kind; });
    return counts;
  };
  const FoldedCounts idle = counts_of(Activity::idle);
  const FoldedCounts needed = counts_of(explained);
  const FoldedCounts packets = counts_of(Activity::packet);
  std::vector<Fit> fits;
  for (std::int64_t shift = 0; shift < sequence.cycle(); ++shift) {
    if (idle.covered(shift) == 0 && needed.covered(shift) == needed.total()) {
      fits.push_back({shift, packets.covered(shift)});
    }
  }
  return fits;
}

}  // namespace

std::optional<std::vector<Sender>> identify_senders(std::span<const Activity> activity,
                                                    const Sequence& left, const Sequence& right) {
  std::vector<std::int64_t> packets;
  for (std::int64_t slot = 0; slot < std::ssize(activity); ++slot) {
    if (activity[slot] == Activity::packet) packets.push_back(slot);
  }
  const std::vector<Fit> right_fits = fitting_shifts(activity, right, Activity::collision);
  for (const Fit& on_left : fitting_shifts(activity, left, Activity::collision)) {
    for (const Fit& on_right : right_fits) {
      if (on_left.packets_covered + on_right.packets_covered != std::ssize(packets)) continue;
      const auto one_sends = [&](std::int64_t slot) {
        return left.at(slot - on_left.shift) != right.at(slot - on_right.shift);
      };
      if (!std::ranges::all_of(packets, one_sends)) continue;
      std::vector<Sender> senders(activity.size(), Sender::nobody);
      for (const std::int64_t slot : packets) {
        senders[slot] = left.at(slot - on_left.shift) ? Sender::left : Sender::right;
      }
      return senders;
    }
  }
  return std::nullopt;
}

Sender identify_lone_sender(std::span<const Activity> activity, const Sequence& left,
                            const Sequence& right) {
  const bool undisturbed = std::ranges::find(activity, Activity::collision) == activity.end();
  const auto fits = [&](const Sequence& sender, const Sequence& other) {
    const auto spares_packets = [](const Fit& fit) { return fit.packets_covered == 0; };
    return !fitting_shifts(activity, sender, Activity::packet).empty() &&
           (undisturbed || std::ranges::any_of(fitting_shifts(activity, other, Activity::collision),
                                               spares_packets));
  };
  if (fits(left, right)) return Sender::left;
  return fits(right, left) ? Sender::right : Sender::nobody;
}

}  // namespace tandemcap
