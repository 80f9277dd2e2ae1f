#include "sequence/confusion.hpp"

#include <numeric>

#include "sequence/identification.hpp"
#include "tandemcap/core/error.hpp"
#include "tandemcap/core/limits.hpp"

namespace tandemcap {
namespace {

std::int64_t local_period(const Schedule& schedule, int node) {
  return std::lcm(schedule.of(node).cycle(),
                  std::lcm(schedule.of(node - 1).cycle(), schedule.of(node + 1).cycle()));
}

/// For each pair of offsets: a few passes over the period, and every burst at every shift.
double steps_at(const Schedule& schedule, int node) {
  double pairs = 1;
  double steps = 10 * static_cast<double>(local_period(schedule, node));
  for (const int neighbour : {node - 1, node + 1}) {
    const Sequence& sequence = schedule.of(neighbour);
    pairs *= static_cast<double>(sequence.cycle());
    steps += static_cast<double>(sequence.cycle() * std::ssize(sequence.bursts(sequence.cycle())));
  }
  return pairs * steps;
}

bool is_mistaken(const Schedule& schedule, const Confusion& at) {
  const Sequence& left = schedule.of(at.node - 1);
  const Sequence& right = schedule.of(at.node + 1);
  std::vector<Activity> activity(local_period(schedule, at.node), Activity::idle);
  std::vector<Sender> truth(activity.size(), Sender::nobody);
  for (std::int64_t slot = 0; slot < std::ssize(activity); ++slot) {
    const bool from_left = left.at(slot - at.left_offset);
    const bool from_right = right.at(slot - at.right_offset);
    if (schedule.of(at.node).at(slot)) {
      activity[slot] = Activity::sending;
    } else if (from_left && from_right) {
      activity[slot] = Activity::collision;
    } else if (from_left || from_right) {
      activity[slot] = Activity::packet;
      truth[slot] = from_left ? Sender::left : Sender::right;
    }
  }
  return identify_senders(activity, left, right) != truth;
}

}  // namespace

bool hears_two(const Schedule& schedule, int node) {
  return !schedule.of(node - 1).silent() && !schedule.of(node + 1).silent();
}

std::vector<Confusion> find_confusions(const Schedule& schedule, std::span<const int> nodes,
                                       std::int64_t most) {
  double steps = 0;
  for (const int node : nodes) steps += steps_at(schedule, node);
  if (steps > static_cast<double>(limits::identification_steps)) {
    throw WorkLimitError("they are too long to test sender identification at every offset");
  }
  std::vector<Confusion> found;
  for (const int node : nodes) {
    for (std::int64_t left = 0; left < schedule.of(node - 1).cycle(); ++left) {
      for (std::int64_t right = 0; right < schedule.of(node + 1).cycle(); ++right) {
        const Confusion candidate{node, left, right};
        if (is_mistaken(schedule, candidate)) found.push_back(candidate);
        if (std::ssize(found) >= most) return found;
      }
    }
  }
  return found;
}

}  // namespace tandemcap
