#pragma once

#include "simulation/measure/load_point.hpp"
#include "simulation/schemes/bounds.hpp"

namespace tandemcap {

class Bench;

/// What the test of a claim is given.
struct ClaimTest {
  const Network& network;
  const VerifyOptions& options;
  BeyondNested beyond;
  const Execution& execution;
};

/// All that `verify` and `compare` know of the schemes of one NodeKind.
class Simulator {
 public:
  virtual ~Simulator() = default;

  /// Throws InputError for an option of `verify` that it cannot take.
  virtual void check_options(const Network& /*network*/, const Claim& /*claim*/,
                             const VerifyOptions& /*options*/) const {}
  /// Fills in the check, which has its claim. Throws WorkLimitError if that cannot be run within
  /// the limits. Only a scheme that has rows needs it.
  virtual void test(const ClaimTest& test, Check& check) const;

  /// Tunes the scheme for the bench's load, and measures it. `boundary` is the symmetric point of
  /// its `guide_of`.
  [[nodiscard]] virtual LoadPoint load(const Bench& bench, Scheme scheme,
                                       const Point& boundary) const = 0;
  [[nodiscard]] virtual bool runs_under(const Conditions& conditions) const {
    return conditions == Conditions{};
  }
  /// The plainer scheme that it comes down to on this network, or else itself.
  [[nodiscard]] virtual Scheme plain_form(Scheme scheme, const Network& /*network*/) const {
    return scheme;
  }
  /// The scheme whose curve it repeats, if they are tuned alike at every load.
  [[nodiscard]] virtual Scheme may_repeat(Scheme scheme, const Network& network) const {
    return plain_form(scheme, network);
  }
};

// Each is in the folder of its name.
const Simulator& aloha_simulator();
const Simulator& block_simulator();
const Simulator& stream_simulator();
const Simulator& tdma_simulator();

/// A mere bound has that of the block codes, which may reach it.
const Simulator& simulator_of(Scheme scheme);

/// The scheme whose rate says where a scheme's default loads end.
Scheme guide_of(Scheme scheme);

/// Whether any relay has two flows that it could XOR.
bool has_opposite_flows(const Network& network);

/// Only a line without loss has it. Elsewhere `Scheme::capacity` runs nested coding.
inline bool has_steered_code(const Network& network) {
  return network.topology().is_line() && !network.radios().lossy();
}

}  // namespace tandemcap
