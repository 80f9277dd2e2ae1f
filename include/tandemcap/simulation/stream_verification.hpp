#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "tandemcap/core/execution.hpp"
#include "tandemcap/plan/stream_plan.hpp"
#include "tandemcap/simulation/verification.hpp"

namespace tandemcap {

/// In slots, rounded up, from a packet's offer to its arrival at the last of its destinations.
struct DelayPercentiles {
  std::int64_t median = 0;
  std::int64_t p99 = 0;
  std::int64_t max = 0;
};

struct StreamSourceMeasure {
  std::int64_t offered = 0;
  /// The share that is delivered, and the lower end of its confidence interval, each in the kind of
  /// trial in which it is lower. Empty if none was offered.
  std::optional<double> delivery{};
  std::optional<double> delivery_bound{};
  /// Empty if none was delivered.
  std::optional<DelayPercentiles> delay{};
  /// The rate at which a very slow source was tested, to get enough of its packets.
  std::optional<double> raised_rate{};
};

struct StreamNodeMeasure {
  /// The share of all slots in which it sent, and of its busiest duty window if there is one.
  double airtime = 0;
  std::optional<double> worst_window{};
  /// Packets that found its queue full.
  std::int64_t dropped = 0;
};

/// What a run of the C nodes measured. None of it is a guarantee.
struct StreamMeasures {
  /// Of each interval. It is approximate, as it rests on the spread between trials.
  static constexpr double confidence = 0.95;

  std::int64_t trials = 0;
  /// For which the sources offered packets, in all trials together.
  double slots = 0;
  std::vector<StreamSourceMeasure> sources;
  std::vector<StreamNodeMeasure> nodes;
  /// What the destinations were handed, and how much of that was wrong, misdirected or repeated.
  std::int64_t packets_checked = 0;
  std::int64_t packet_errors = 0;

  /// The largest of each figure over the sources.
  [[nodiscard]] DelayPercentiles slowest() const;
  [[nodiscard]] double least_delivery() const;
  [[nodiscard]] double busiest() const;
  [[nodiscard]] bool has_raised_rates() const;
};

struct StreamCheck {
  Verdict verdict = Verdict::undecided;
  /// Empty if it is confirmed.
  std::string reason;
  StreamMeasures measures;
};

/// What a stored plan says that its own test measured. A list is empty if the file has none.
struct StatedMeasures {
  /// By source.
  std::vector<std::optional<DelayPercentiles>> delays{};
  std::vector<std::optional<double>> deliveries{};
  /// By node.
  std::vector<double> airtimes{};
};

struct StreamRunOptions {
  std::uint64_t seed = 1;
  /// By default, enough to confirm a plan that loses well under what it may, and four times as many
  /// if those do not decide.
  std::optional<std::int64_t> trials{};
  /// The run refutes any that it misses by more than the chance in both tests can explain.
  StatedMeasures stated{};
  std::vector<Overclaim> overclaims{};
};

/// Runs the C nodes on real bytes, with the sources in step in every second trial. It confirms if
/// no data was wrong or repeated, the duty rule held, no node is given more than it can send, no
/// stated figure is false, and in each kind of trial every source's interval lies above the
/// delivery and within any limit on delay. Throws WorkLimitError if the trials would have to be too
/// short to show that.
StreamCheck verify(const StreamSetting& setting, const StreamPlan& plan,
                   const StreamRunOptions& options = {}, const Execution& execution = {});

}  // namespace tandemcap
