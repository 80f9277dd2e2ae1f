#include "tandemcap/region/rate_report.hpp"

#include <algorithm>

namespace tandemcap {

bool RateReport::certified() const {
  return std::ranges::all_of(choices, [&](const Choice& choice) {
    return choice.point.certified() && (objective == Objective::sum || choice.proved());
  });
}

RateReport compare_schemes(const Network& network, const RateOptions& options,
                           const Execution& execution) {
  RateReport report{network, options.objective, options.weights, {}, {}};
  if (report.weights.empty()) report.weights.assign(network.source_count(), 1);

  // The two bounds are solved together, since their inequalities usually coincide.
  std::vector<std::vector<Scheme>> batches{{Scheme::outer, Scheme::nested}};
  for (const Scheme scheme : options.schemes) {
    if (is_aloha(scheme)) batches.push_back({scheme});
  }
  std::vector<std::vector<Choice>> solved(batches.size());
  // Each solver on the longest line holds about 70 MB.
  constexpr int most_threads = 2;
  const Execution limited{std::min(execution.threads, most_threads), execution.on_progress};
  parallel_for(std::ssize(batches), limited, [&](std::int64_t index, const Execution&) {
    solved[index] =
        optimise(network, batches[index], options.objective, report.weights, options.solver);
  });

  const Choice& outer = solved[0][0];
  const Choice& nested = solved[0][1];
  // What `nested` reaches lies inside `outer`, even if the search for a sum missed it there.
  report.capacity = {nested.score, std::max(nested.score, options.objective == Objective::sum
                                                              ? outer.score
                                                              : outer.score_bound)};
  std::size_t next_batch = 1;
  for (const Scheme scheme : options.schemes) {
    if (is_aloha(scheme)) {
      report.choices.push_back(std::move(solved[next_batch++].front()));
    } else {
      report.choices.push_back(scheme == Scheme::outer ? outer : nested);
    }
  }
  return report;
}

}  // namespace tandemcap
