#pragma once

#include <optional>
#include <variant>
#include <vector>

#include "tandemcap/plan/choice.hpp"
#include "tandemcap/plan/duty_window.hpp"
#include "tandemcap/plan/promises.hpp"
#include "tandemcap/simulation/offsets.hpp"
#include "tandemcap/simulation/protocol.hpp"

namespace tandemcap {

/// This many trials: at the worst offsets if they matter, then at random and awkward ones.
struct SampledOffsets {
  std::int64_t trials = 8;
};
/// Every combination of whole slots, with the first node held at 0.
struct AllOffsets {};
using OffsetChoice = std::variant<SampledOffsets, AllOffsets, Offsets>;

/// What every kind of run takes.
struct RunOptions {
  std::uint64_t seed = 1;
  bool trace = false;
  /// Replace the planner's or the optimiser's choice, and are simulated even if they cannot work.
  std::optional<std::vector<Fraction>> duty_factors{};
};

/// How a coded scheme gets its plan.
struct PlanOptions {
  /// Like duty factors, and in their place.
  std::optional<Schedule> schedule{};
  Denominators denominators = Denominators::per_class;
  std::optional<Asynchrony> asynchrony{};
  /// The most chance that a codeword fails on a link.
  double frame_error = PlanRequest::usual_frame_error;
  /// Runs as it stands, in place of any plan that would be chosen. It excludes duty factors, a
  /// schedule and a fixed stretch.
  std::optional<Plan> plan{};
  /// These are as in a PlanRequest. A slot's length also sets the duty rule of TDMA and ALOHA, and
  /// the channel loses packets in such bursts.
  bool headers = false;
  bool may_loosen = false;
  std::optional<double> slot_seconds{};
  std::optional<double> burst{};
};

/// The trials of a coded scheme, and what they are held to.
struct TrialsOptions {
  OffsetChoice offsets{};
  Preamble preamble = Preamble::one_frame;
  /// The delays and buffers that a run must keep to. By default, those that follow from its plan.
  std::optional<Promises> promises{};
  /// What else a stored plan states.
  std::optional<DutyFigures> duty{};
  std::vector<Overclaim> overclaims{};
};

struct AlohaOptions {
  /// The budget. By default, what the limit on work allows on the network.
  std::optional<std::int64_t> most_slots{};
};

/// How a claim is tested. Each scheme reads only its own parts.
struct Experiment {
  RunOptions run{};
  PlanOptions planning{};
  TrialsOptions trials{};
  AlohaOptions aloha{};
};

/// The parts of an Experiment in one list, as `verify` takes them.
struct VerifyOptions {
  std::uint64_t seed = 1;
  std::optional<std::vector<Fraction>> duty_factors{};
  std::optional<Schedule> schedule{};
  bool trace = false;
  OffsetChoice offsets{};
  Preamble preamble = Preamble::one_frame;
  Denominators denominators = Denominators::per_class;
  std::optional<Asynchrony> asynchrony{};
  std::optional<std::int64_t> most_slots{};
  double frame_error = PlanRequest::usual_frame_error;
  std::optional<Plan> plan{};
  std::optional<Promises> promises{};
};

}  // namespace tandemcap
