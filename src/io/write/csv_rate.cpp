#include "io/phrases.hpp"
#include "io/write/csv.hpp"
#include "tandemcap/io/writers.hpp"

namespace tandemcap::io {

std::string to_csv(const RateReport& report) {
  const bool cycles = report.network.topology().has_cycles();
  Csv csv(
      std::string(
          "scheme,source,source_name,source_rate,direction,rate,upper_bound,certified,objective,"
          "weight,objective_value,optimality") +
      (cycles ? ",bound_covers" : ""));
  for (const Choice& choice : report.choices) {
    if (!report.lists(choice.point.scheme)) continue;
    const Point& point = choice.point;
    const std::vector<double> rates = point.rates();
    const double value = objective_value(report, choice.score);
    for (int j = 0; j < report.network.source_count(); ++j) {
      csv.add(scheme_label(point.scheme, cycles), j + 1, report.network.sources()[j].name, rates[j],
              point.direction[j], point.rate, point.upper_bound, point.certified(),
              name_in(objective_names, report.objective), report.weights[j], value,
              optimality(choice));
      if (cycles) csv.add(bound_scope_cell);
      csv.end_row();
    }
  }
  return csv.finish();
}

}  // namespace tandemcap::io
