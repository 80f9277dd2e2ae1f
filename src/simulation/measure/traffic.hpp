#pragma once

#include <cstdint>
#include <optional>
#include <queue>
#include <span>
#include <vector>

#include "core/random.hpp"
#include "tandemcap/network/topology.hpp"

namespace tandemcap {

enum class Spacing {
  /// At even gaps, and each source at a phase of its own.
  steady,
  /// At even gaps from one moment, as when devices are switched on together. Their packets meet.
  in_step,
  poisson
};

/// How one source offers packets. Times are in slots.
struct Cadence {
  /// The mean time from one offer to the next.
  double gap = 1;
  /// In each offer; none from a silent source.
  std::int64_t packets = 0;
  double start = 0;
};

/// One packet at a time, at these rates.
std::vector<Cadence> cadences_of(std::span<const double> rates);

/// What befalls the nodes in one run, which starts from empty queues.
struct Workload {
  /// By source.
  std::vector<Cadence> cadences{};
  /// The sources offer packets for so long, and then the network empties.
  double slots = 0;
  Spacing spacing = Spacing::steady;
  /// So many times a node, drawn at random, starts again.
  std::int64_t restarts = 0;
  /// For the offers, and for all else.
  Random traffic{1};
  Random random{2};

  enum class Purpose : std::uint8_t { data, engine, restarts, nodes };

  [[nodiscard]] Random random_for(Purpose purpose) const {
    return Random(random.at(static_cast<std::uint64_t>(purpose)));
  }
  [[nodiscard]] Random random_of(NodeIndex node) const {
    return random_for(Purpose::nodes).stream(node);
  }
};

/// A source hands packets to its node.
struct Offer {
  double time = 0;
  int source = 0;
  std::int64_t packets = 1;
};

/// A workload's offers, in order of time and then of source. Each is drawn when it is needed.
class Offers {
 public:
  explicit Offers(const Workload& workload);

  std::optional<Offer> next();

 private:
  struct Tap {
    Cadence cadence;
    Random random;
    /// The gaps from its start to its next offer.
    double due = 0;
  };
  struct Later {
    bool operator()(const Offer& one, const Offer& other) const {
      return one.time != other.time ? one.time > other.time : one.source > other.source;
    }
  };

  void await(int source, double gaps);
  double draw_gap(int source);

  double slots_;
  Spacing spacing_;
  std::vector<Tap> taps_;
  std::priority_queue<Offer, std::vector<Offer>, Later> waiting_;
};

}  // namespace tandemcap
