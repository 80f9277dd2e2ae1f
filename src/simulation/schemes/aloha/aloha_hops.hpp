#pragma once

#include <span>
#include <string>
#include <vector>

#include "simulation/engine/rounds/aloha_medium.hpp"
#include "simulation/measure/confidence.hpp"
#include "simulation/schemes/aloha/aloha_protocol.hpp"
#include "tandemcap/simulation/aloha_run.hpp"

namespace tandemcap {

/// Such as "link 2->3", as the subject of a sentence.
std::string outlet_text(const QueueRule& queue, const Topology& topology);

/// What each queue of an ALOHA network can carry, as measured and by the formula.
///
/// A node draws its queues apart from the channel. So all its transmissions that get through to
/// the same neighbours, fillers included, make one count, of which each queue has a known share.
class AlohaHops {
 public:
  /// In packets per slot.
  struct Service {
    double rate = 0;
    Interval interval;
  };

  /// The protocol must outlive it.
  AlohaHops(const AlohaProtocol& protocol, Timing timing);

  /// The least, over the queues, of what the formula gives one over its load.
  [[nodiscard]] double share_carried() const;

  void count_round(const AlohaMedium& medium);
  void end_batch();

  /// Throws std::logic_error if a count and its formula differ by more than chance allows.
  void check_against_formula() const;
  /// For each queue. Each lower end fails with the chance `tail`, and so do the upper ends
  /// together.
  [[nodiscard]] std::vector<Service> services(double tail) const;

 private:
  /// The transmissions of one node that get through to all the next hops of this queue.
  struct Counter {
    const QueueRule* queue = nullptr;
    std::int64_t total = 0;
    SuccessCount successes{};
  };

  const AlohaProtocol* protocol_;
  Timing timing_;
  std::vector<Counter> counters_;
  /// For each queue.
  std::vector<std::size_t> counter_of_;
};

}  // namespace tandemcap
