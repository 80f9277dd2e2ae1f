#include "tandemcap/simulation/verification.hpp"

namespace tandemcap {
namespace {

Experiment experiment_from(const VerifyOptions& options) {
  return {{options.seed, options.trace, options.duty_factors},
          {options.schedule, options.denominators, options.asynchrony, options.frame_error,
           options.plan},
          {options.offsets, options.preamble, options.promises},
          {options.most_slots}};
}

}  // namespace

Check verify(const Network& network, const Claim& claim, const VerifyOptions& options,
             const Execution& execution) {
  return check_claim(network, claim, experiment_from(options), execution);
}

std::vector<Check> verify(const Region& region, double tolerance, const VerifyOptions& options,
                          const Execution& execution) {
  return check_region(region, tolerance, experiment_from(options), execution);
}

}  // namespace tandemcap
