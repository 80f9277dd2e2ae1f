#include <optional>
#include <utility>

#include "region/line/capacity.hpp"
#include "region/solve/solution.hpp"
#include "tandemcap/core/error.hpp"

namespace tandemcap {

Solution maximise(const Inequalities& inequalities, Solver solver) {
  if (inequalities.convex()) {
    Bracket bracket(inequalities);
    return bracket.solution(bracket.close(solver));
  }
  const Inequalities convex = without_third_rows(inequalities);
  if (convex.rows.empty() || inequalities.timing != Timing::slotted) {
    throw InputError("third rows need slots, and the rows of the links beside them");
  }
  const Solution outer = maximise(convex, solver);
  std::optional<Solution> met = meet_outer(inequalities, outer, outer.duty_factors);
  return met ? std::move(*met)
             : maximise_below_outer(inequalities, outer, outer.duty_factors, solver);
}

}  // namespace tandemcap
