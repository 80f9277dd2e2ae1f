#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "simulation/measure/load_point.hpp"
#include "simulation/measure/run_log.hpp"
#include "simulation/measure/tallies.hpp"

namespace tandemcap {

/// The one way in which all schemes are measured. Packets within a run are correlated, so every
/// interval comes from the spread between independent runs.
///
/// Delay and age leave out the packets of a run's first fifth, in which the queues fill, and of its
/// last twentieth, which meet less traffic than they should.
class Meter {
 public:
  explicit Meter(const Network& network);

  void add(RunLog log, double slots);

  [[nodiscard]] bool jammed() const { return jammed_; }
  /// Whether late packets took clearly longer than early ones.
  [[nodiscard]] bool delays_grow() const;
  /// Those of the worst source, without intervals. The delay is infinite if it had no delivery.
  [[nodiscard]] double delivered() const;
  [[nodiscard]] double mean_delay() const;
  /// It needs two runs or more.
  [[nodiscard]] LoadMeasures measures() const;

  /// A sum, and what it is to be divided by.
  struct Ratio {
    double sum = 0;
    double weight = 0;
  };

 private:
  struct SourceRecord {
    MissTally misses{1};
    /// Run after run; `delay` has how many each had.
    std::vector<float> delays{};
    /// By run.
    std::vector<Ratio> delay{};
    std::vector<Ratio> age{};
  };

  [[nodiscard]] std::optional<DelayMeasures> delay_measures() const;

  std::vector<SourceRecord> sources_;
  /// By node, and then by run.
  std::vector<std::vector<Ratio>> airtime_;
  /// By run: the mean delay of the later half less that of the earlier.
  std::vector<Ratio> growth_;
  Ratio all_delays_;
  std::int64_t runs_ = 0;
  std::int64_t packets_ = 0;
  bool jammed_ = false;
};

}  // namespace tandemcap
