#pragma once

#include <cstdint>
#include <vector>

#include "simulation/load/comparison.hpp"
#include "simulation/verdict/offered_traffic.hpp"

namespace tandemcap {

/// The traffic of one run, which starts from empty queues.
struct Workload {
  int sources = 0;
  double rate = 0;
  Arrivals arrivals = Arrivals::steady;
  /// The sources offer packets for so long, and then the network empties.
  double slots = 0;
  /// For the offers, and for all else.
  Random traffic{1};
  Random random{2};

  /// In order of time.
  [[nodiscard]] std::vector<Offer> offers() const;
};

/// What any scheme's run leaves for the meter.
struct RunLog {
  /// By source.
  std::vector<std::int64_t> offered{};
  std::vector<StreamDelivery> deliveries{};
  /// By node, while the sources offered.
  std::vector<double> airtime{};
  /// Its queues overflowed, or would not empty.
  bool jammed = false;

  /// The log must stay where it is while this is in use.
  [[nodiscard]] DeliveryListener listener();
  /// Throws std::logic_error if the checker saw wrong bytes, which no scheme here may deliver.
  void close(const Workload& workload, std::vector<std::int64_t> offered_by_source,
             const std::vector<std::int64_t>& sent, std::int64_t errors);
  void close(const Workload& workload, const StreamChecker& checker,
             const std::vector<std::int64_t>& sent);
};

}  // namespace tandemcap
