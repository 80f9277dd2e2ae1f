#pragma once

#include <cstdint>
#include <vector>

#include "region/rows/inequalities.hpp"

namespace tandemcap {

/// The end of a rise from zero.
///
/// Every row reads f_i >= T_i(f), where T rises with f and with t. So if x is below all duty
/// factors that carry a rate, then T(x) is too, and an x above the cap proves that there are none.
/// This needs no convexity, and every rounding errs downward.
struct Rise {
  enum class Outcome {
    impossible,  ///< proved: no duty factors carry the rate
    settled,     ///< `floor` carries all but a billionth of it
    undecided    ///< the rounds ran out
  };

  Outcome outcome = Outcome::undecided;
  /// No duty factors that carry the rate are lower anywhere.
  std::vector<double> floor;
  std::int64_t rounds = 0;
};

/// A round takes time in proportion to the nodes. The rows must be those of a numbered line, in
/// slotted time, without pairs.
Rise rise_from_zero(const Inequalities& inequalities, double rate, std::int64_t most_rounds);

}  // namespace tandemcap
