#include <fmt/core.h>

#include <cmath>
#include <stdexcept>

#include "io/phrases.hpp"
#include "tandemcap/io/escape.hpp"
#include "tandemcap/io/writers.hpp"

namespace tandemcap::io {
namespace {

class Csv {
 public:
  explicit Csv(std::string header) : text_(std::move(header) + '\n') {}

  template <class... Cells>
  Csv& add(const Cells&... cells) {
    (add_one(cells), ...);
    return *this;
  }
  void end_row() { text_.back() = '\n'; }
  std::string finish() { return std::move(text_); }

 private:
  template <class Cell>
  void add_one(const std::optional<Cell>& cell) {
    if (cell) return add_one(*cell);
    text_ += ',';
  }
  template <class Cell>
  void add_one(const Cell& cell) {
    if constexpr (std::is_same_v<Cell, bool>) {
      text_ +=
          cell ? "TRUE" : "FALSE";  // the one spelling that pandas, R and spreadsheets all know
    } else if constexpr (std::is_arithmetic_v<Cell>) {
      if (!std::isfinite(cell)) throw std::logic_error("a result is not a finite number");
      text_ += fmt::format("{}", cell);
    } else {
      text_ += csv_field(cell);
    }
    text_ += ',';
  }

  std::string text_;
};

std::string numbered_columns(std::string_view stem, std::size_t count) {
  std::string columns;
  for (std::size_t i = 1; i <= count; ++i) columns += fmt::format(",{}_{}", stem, i);
  return columns;
}

/// A member of a run, or an empty cell if there was no such run.
template <class Run, class Member>
std::optional<Member> of(const std::optional<Run>& run, Member Run::*member) {
  return run ? std::optional((*run).*member) : std::nullopt;
}

}  // namespace

std::string to_csv(const RateReport& report) {
  Csv csv(
      "scheme,source,source_name,source_rate,direction,rate,upper_bound,certified,objective,"
      "weight,objective_value,optimality");
  for (const Choice& choice : report.choices) {
    const Point& point = choice.point;
    const std::vector<double> rates = point.rates();
    const double value = objective_value(report, choice.score);
    for (int j = 0; j < report.network.source_count(); ++j) {
      csv.add(name_of(point.scheme), j + 1, report.network.sources()[j].name, rates[j],
              point.direction[j], point.rate, point.upper_bound, point.certified(),
              name_in(objective_names, report.objective), report.weights[j], value,
              optimality(choice))
          .end_row();
    }
  }
  return csv.finish();
}

std::string to_csv(const Region& region) {
  // Spreadsheets take 1,024 columns at least.
  constexpr int most_duty_columns = 1000;
  const int duties =
      region.network.node_count() <= most_duty_columns ? region.network.node_count() : 0;
  const std::size_t axes = region.axes.size();
  Csv csv("scheme,point" + numbered_columns("rate", axes) + numbered_columns("direction", axes) +
          ",rate,upper_bound,certified" + numbered_columns("sources", axes) +
          numbered_columns("name", axes) + numbered_columns("duty", duties));
  for (const Curve& curve : region.curves) {
    int number = 0;
    for (const Point& point : curve.points) {
      csv.add(name_of(curve.scheme), ++number);
      for (const Axis& axis : region.axes) csv.add(rate_on(axis, point));
      for (const Axis& axis : region.axes) csv.add(point.direction[axis.front()]);
      csv.add(point.rate, point.upper_bound, point.certified());
      for (const Axis& axis : region.axes) csv.add(axis_sources(axis));
      for (const Axis& axis : region.axes) csv.add(axis_names(region.network, axis));
      for (int node = 0; node < duties; ++node) {
        csv.add(point.duty_factors.empty() ? std::nullopt
                                           : std::optional(point.duty_factors[node]));
      }
      csv.end_row();
    }
  }
  return csv.finish();
}

std::string to_csv(const Verification& verification) {
  Csv csv(
      "scheme,point,source,source_name,target,required,achieved,interval_low,interval_high,"
      "verdict,confirmed,packets_checked,packet_errors,period,stretch,trials,slots,seed");
  std::map<Scheme, int> numbers;
  for (const Check& check : verification.checks) {
    const int number = ++numbers[check.claim.scheme];
    const std::vector<double> required = check.required();
    for (int j = 0; j < verification.network.source_count(); ++j) {
      const auto interval = check.aloha ? std::optional(check.aloha->intervals[j]) : std::nullopt;
      csv.add(name_of(check.claim.scheme), number, j + 1, verification.network.sources()[j].name,
              check.target[j], required[j],
              check.coded || check.aloha ? std::optional(check.achieved[j]) : std::nullopt,
              of(interval, &Interval::low), of(interval, &Interval::high),
              name_in(verdict_names, check.verdict), check.verdict == Verdict::confirmed,
              check.packets_checked, check.packet_errors, of(check.coded, &CodedRun::period),
              of(check.coded, &CodedRun::stretch), of(check.coded, &CodedRun::trials),
              of(check.aloha, &AlohaRun::slots), verification.seed)
          .end_row();
    }
  }
  return csv.finish();
}

std::string to_csv(const Sweep& sweep) {
  Csv csv("family,scheme,nodes,rate,upper_bound,certified");
  for (const SweepCurve& curve : sweep.curves) {
    for (const SweepPoint& point : curve.points) {
      csv.add(name_in(family_names, sweep.family), name_of(curve.scheme), point.nodes, point.rate,
              point.upper_bound, point.certified())
          .end_row();
    }
  }
  return csv.finish();
}

std::string to_csv(const Trace& trace) {
  Csv csv("time,node,event,sender,data");
  for (const TraceRow& row : trace.rows) {
    // The letter keeps a spreadsheet from rounding the bytes as a number.
    csv.add(row.time, row.node + 1, name_in(event_names, row.event),
            row.sender ? std::optional(*row.sender + 1) : std::nullopt,
            row.data ? fmt::format("x{:016x}", *row.data) : "")
        .end_row();
  }
  return csv.finish();
}

}  // namespace tandemcap::io
