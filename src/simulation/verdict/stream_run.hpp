#pragma once

#include <vector>

#include "simulation/verdict/stream_tallies.hpp"
#include "simulation/verdict/stream_trial.hpp"
#include "tandemcap/simulation/stream_verification.hpp"

namespace tandemcap {

namespace limits {
/// The steps of a run that no one asked to be longer: a minute or two of one core.
inline constexpr double stream_steps = 1e9;
}  // namespace limits

/// How long a plan's run is.
struct StreamRunSize {
  std::int64_t trials = 0;
  double trial_slots = 0;
  /// Of all its trials, roughly. A step is a turn of a node, or about as much other work.
  double steps = 0;
  /// False if the limit on steps leaves too few packets to show the delivery.
  bool sufficient = true;
};

/// What one source must keep to: at most this share of its packets lost, or late.
struct StreamAim {
  enum class Kind { delivery, delay };

  Kind kind = Kind::delivery;
  int source = 0;
  double allowed = 0;
  MissTally misses;
};

/// Independent trials of one plan, which can be judged part of the way. Its memory does not grow
/// with their number.
class StreamRun {
 public:
  /// The setting must outlive it.
  StreamRun(const StreamSetting& setting, StreamPlan plan, Random random,
            std::optional<std::int64_t> trials = {});

  [[nodiscard]] const StreamPlan& plan() const { return plan_; }
  [[nodiscard]] const StreamRunSize& size() const { return size_; }
  /// Runs more trials, until so many are done.
  void extend_to(std::int64_t trials, const Execution& execution);

  [[nodiscard]] const std::vector<StreamAim>& aims() const { return aims_; }
  [[nodiscard]] StreamMeasures measures() const;

 private:
  struct Outcome {
    StreamCounts counts;
    std::vector<DelayHistogram> delays;
    std::vector<std::int64_t> late;
  };

  [[nodiscard]] Outcome run_trial(std::int64_t index) const;
  void add(const Outcome& outcome);

  const StreamSetting* setting_;
  StreamPlan plan_;
  Random random_;
  StreamRunSize size_;
  std::int64_t done_ = 0;
  std::vector<StreamAim> aims_;
  std::vector<DelayHistogram> delays_;
  StreamCounts totals_;
};

}  // namespace tandemcap
