#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "tandemcap/plan/choice.hpp"
#include "tandemcap/region/boundary.hpp"
#include "tandemcap/simulation/aloha_run.hpp"
#include "tandemcap/simulation/stream_run.hpp"
#include "tandemcap/simulation/tdma_run.hpp"
#include "tandemcap/simulation/trial.hpp"
#include "tandemcap/simulation/verify_options.hpp"

namespace tandemcap {

/// "This scheme carries these rates", to within a relative tolerance for every source.
struct Claim {
  Scheme scheme = Scheme::nested;
  std::vector<double> rates;
  double tolerance = 0;

  static constexpr double usual_tolerance = 0.01;
};

enum class Verdict {
  confirmed,
  refuted,
  undecided,
  bound  ///< a point of `outer` beyond `nested`, which no scheme here claims
};

inline constexpr std::array<Named<Verdict>, 4> verdict_names{{{Verdict::confirmed, "confirmed"},
                                                              {Verdict::refuted, "refuted"},
                                                              {Verdict::undecided, "undecided"},
                                                              {Verdict::bound, "bound"}}};

/// A link that carries data, counted at every relative offset of the nodes that matter to it.
struct LinkMargin {
  Hop hop;
  /// Packets in one frame and one lane.
  std::int64_t needed = 0;
  std::int64_t worst = 0;
  std::int64_t combinations = 0;
  /// False if `worst` is only a proved bound, which no offsets need reach.
  bool attained = true;
  /// Under random sequences, which are sure of nothing: the mean, by the formula. `worst` is then
  /// the fewest that the trials met.
  std::optional<double> expected{};
};

/// The same for the packets of a steering node that are clean on at least one side.
struct NodeMargin {
  NodeIndex node = 0;
  std::int64_t needed = 0;
  std::int64_t worst = 0;
  std::int64_t combinations = 0;
  bool attained = true;
};

/// The chances that the weakest link fails, at the worst offsets.
struct FrameRisk {
  /// What --frame-error allows for one codeword, and what the plan has.
  double allowed = 0;
  double codeword = 0;
  /// That any of the codewords which share a frame fails there.
  double whole_frame = 0;
  std::int64_t codewords = 1;
};

/// The trials of the coded scheme.
struct CodedRun {
  /// Before stretching.
  std::int64_t period = 0;
  int stretch = 1;
  bool asynchronous = false;
  std::vector<Fraction> duty_factors;
  std::vector<std::int64_t> packets;
  bool shift_invariant = true;
  std::vector<LinkMargin> links;
  std::int64_t trials = 0;
  std::int64_t failed_trials = 0;
  /// Of the first trial that failed, or else of the first trial. The trace is of the same one.
  Offsets offsets;

  Code code = Code::nested;
  bool headers = false;
  /// The periods of a frame, in which `packets` and the margins are counted.
  std::int64_t span = 1;
  /// Under the steered code, the nodes that have load on both sides.
  std::vector<NodeMargin> nodes{};
  /// The most that any trial measured: by source, and by node.
  std::vector<std::int64_t> delay_slots{};
  std::vector<std::int64_t> buffer_packets{};
  /// Both are present where frames can be lost.
  std::optional<FrameCount> frames{};
  std::optional<FrameRisk> risk{};
  /// What the measured delays and buffers were held to.
  Promises promised{};
  /// With `offsets`, it replays that trial.
  std::uint64_t trial_seed = 1;
  PlanFamily family = PlanFamily::classes;
  std::optional<double> burst{};
  /// As measured. Present if there is a `window_for_figures`.
  std::optional<DutyFigures> duty{};

  /// On the channel, guard slots included.
  [[nodiscard]] std::int64_t frame_slots() const { return period * span * stretch; }
};

struct Check {
  Claim claim;
  Verdict verdict = Verdict::undecided;
  /// Why, in a sentence, unless it is confirmed.
  std::string reason{};
  /// What a reader might wrongly take the verdict to mean.
  std::vector<std::string> caveats{};

  /// The claim's rates, less what a fixed stretch costs. `required` takes off the tolerance too,
  /// or what the stream code may lose.
  std::vector<double> target{};
  [[nodiscard]] std::vector<double> required() const;
  /// Counted from delivered packets; zeros if nothing was simulated.
  std::vector<double> achieved{};
  std::int64_t packets_checked = 0;
  std::int64_t packet_errors = 0;

  std::optional<CodedRun> coded{};
  std::optional<AlohaRun> aloha{};
  std::optional<Trace> trace{};
  /// The node that has too few slots clean on either side, if that is the reason.
  std::optional<NodeIndex> node{};
  /// The link that lost packets, or that forbids the rates.
  std::optional<Hop> hop{};
  std::optional<TdmaRun> tdma{};
  /// The default tolerance, if the claim's is looser.
  std::optional<double> loosened_from{};
  std::optional<StreamRun> stream{};

  [[nodiscard]] bool simulated() const { return coded || aloha || tdma || stream; }
  /// Right packets per slot at each source's worst destination. For ALOHA, `achieved` is what the
  /// hops could carry.
  [[nodiscard]] const std::vector<double>& delivered() const {
    return aloha ? aloha->delivered : achieved;
  }
};

/// Tests one claim. It is confirmed only by delivered bytes. Throws InputError if the claim or the
/// options do not suit the network, and std::logic_error if the channel contradicts the counts or
/// the formulas.
Check verify(const Network& network, const Claim& claim, const VerifyOptions& options = {},
             const Execution& execution = {});

/// What to claim for rates that come without a scheme: `nested`, unless they lie beyond its region
/// where the capacity may still have them.
Scheme scheme_for_rates(const Network& network, std::span<const double> rates, double tolerance);

/// Tests every point of every curve, in order. A `nested` curve claims its own scheme, so a
/// point beyond that scheme's region is refuted.
std::vector<Check> verify(const Region& region, double tolerance, const VerifyOptions& options = {},
                          const Execution& execution = {});

/// Refuted if any is; otherwise undecided if any is, or if all are mere bounds.
Verdict overall_verdict(const std::vector<Check>& checks);

}  // namespace tandemcap
