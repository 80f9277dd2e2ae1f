#pragma once

#include <algorithm>
#include <cmath>
#include <deque>
#include <limits>
#include <span>
#include <vector>

#include "simulation/weighted_choice.hpp"
#include "tandemcap/core/random.hpp"
#include "tandemcap/network/network.hpp"

// The two random-access channels. Each decides who sends when and what collides, and hands every
// transmission, in order of time, to a sink.
namespace tandemcap {

/// What became of a transmission at one neighbour.
enum class Fate : std::uint8_t {
  clean,
  collided,  ///< with a packet from the node beyond
  unheard    ///< the neighbour was sending, or there is none
};

struct Transmission {
  std::uint64_t serial = 0;
  double time = 0;
  NodeIndex node = 0;
  BySide<Fate> fate;
};

/// `disturbs(n)` says whether node n, which may be two off the line, overlaps the transmission.
template <class Disturbs>
BySide<Fate> fates_around(NodeIndex node, int nodes, const Disturbs& disturbs) {
  const auto fate = [&](int step) {
    const NodeIndex neighbour = node + step;
    // Without branches, since the outcome is a coin toss.
    const int unheard = static_cast<int>(neighbour < 0 || neighbour >= nodes) | disturbs(neighbour);
    return static_cast<Fate>(std::max(2 * unheard, disturbs(neighbour + step)));
  };
  return {fate(-1), fate(+1)};
}

/// In every slot each node sends with the chance f.
class SlottedMedium {
 public:
  SlottedMedium(std::span<const double> duty_factors, Random random)
      : random_(random),
        sending_(duty_factors.size() + padding + padding),
        senders_(duty_factors.size()) {
    for (const double duty : duty_factors)
      thresholds_.push_back(static_cast<std::uint64_t>(duty * 0x1p63));
  }

  template <class Sink>
  void run_until(std::int64_t end, const Sink& sink) {
    const int nodes = static_cast<int>(thresholds_.size());
    const auto disturbs = [&](NodeIndex node) { return sending_[node + padding]; };
    for (; slot_ < end; ++slot_) {
      int count = 0;
      for (NodeIndex node = 0; node < nodes; ++node) {
        const int sends = random_.next() >> 1U < thresholds_[node] ? 1 : 0;
        sending_[node + padding] = sends;
        senders_[count] = node;
        count += sends;
      }
      for (const NodeIndex node : std::span(senders_).first(count)) {
        sink(Transmission{serial_++, static_cast<double>(slot_), node,
                          fates_around(node, nodes, disturbs)});
      }
    }
  }

 private:
  static constexpr int padding = 2;

  Random random_;
  std::vector<std::uint64_t> thresholds_;
  std::vector<int> sending_;
  std::vector<NodeIndex> senders_;
  std::int64_t slot_ = 0;
  std::uint64_t serial_ = 0;
};

/// Each node starts packets as a Poisson process. Packets overlap if they start within a slot of
/// one another; as in the paper, a node's overlap with its own packets is not counted.
class PoissonMedium {
 public:
  PoissonMedium(std::span<const double> intensities, Random random)
      : random_(random),
        last_start_(intensities.size() + padding + padding,
                    -std::numeric_limits<double>::infinity()) {
    double total = 0;
    for (const double intensity : intensities) cumulative_.push_back(total += intensity);
    // The process is already running when the count begins.
    next_start_ = -1 + gap();
  }

  /// Hands over the packets that start from 0 to before `end`.
  template <class Sink>
  void run_until(std::int64_t end, const Sink& sink) {
    const int nodes = static_cast<int>(cumulative_.size());
    while (true) {
      const double now = on_air_.empty() ? next_start_ : on_air_.front().time;
      if (now >= static_cast<double>(end)) return;
      while (next_start_ < now + 1) start_next();
      const NodeIndex node = on_air_.front().node;
      on_air_.pop_front();
      const auto disturbs = [&](NodeIndex other) {
        return last_start_[other + padding] > now - 1 ? 1 : 0;
      };
      if (now >= 0) sink(Transmission{serial_++, now, node, fates_around(node, nodes, disturbs)});
    }
  }

 private:
  static constexpr int padding = 2;

  struct Start {
    double time = 0;
    NodeIndex node = 0;
  };

  /// All the nodes together are one Poisson process.
  double gap() {
    const double total = cumulative_.back();
    return total > 0 ? -std::log(1 - random_.uniform()) / total
                     : std::numeric_limits<double>::infinity();
  }

  void start_next() {
    const auto node = static_cast<NodeIndex>(pick_by_weight(cumulative_, random_.uniform()));
    on_air_.push_back({next_start_, node});
    last_start_[node + padding] = next_start_;
    next_start_ += gap();
  }

  Random random_;
  std::vector<double> cumulative_;
  std::vector<double> last_start_;
  std::deque<Start> on_air_;
  double next_start_ = 0;
  std::uint64_t serial_ = 0;
};

}  // namespace tandemcap
