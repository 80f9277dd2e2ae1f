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

/// How a claim is tested. Each scheme reads only what concerns it.
struct VerifyOptions {
  std::uint64_t seed = 1;
  /// Either replaces the planner's or the optimiser's choice, and is simulated even if it cannot
  /// work.
  std::optional<std::vector<Fraction>> duty_factors{};
  std::optional<Schedule> schedule{};
  bool trace = false;
  OffsetChoice offsets{};
  Preamble preamble = Preamble::one_frame;
  Denominators denominators = Denominators::per_class;
  std::optional<Asynchrony> asynchrony{};
  /// The budget of an ALOHA run. By default, what the limit on work allows on the network.
  std::optional<std::int64_t> most_slots{};
  /// The most chance that a codeword fails on a link.
  double frame_error = PlanRequest::usual_frame_error;

  /// Runs as it stands, in place of any plan that would be chosen. It excludes duty factors, a
  /// schedule and a fixed stretch.
  std::optional<Plan> plan{};
  /// The delays and buffers that a run must keep to. By default, those that follow from its plan.
  std::optional<Promises> promises{};
  /// What else a stored plan states.
  std::optional<DutyFigures> duty{};
  std::vector<Overclaim> overclaims{};

  /// These are as in a PlanRequest. A slot's length also sets the duty rule of TDMA and ALOHA, and
  /// the channel loses packets in such bursts.
  bool headers = false;
  bool may_loosen = false;
  std::optional<double> slot_seconds{};
  std::optional<double> burst{};
};

}  // namespace tandemcap
