#pragma once

#include "io/compare_writers.hpp"
#include "io/plan_report.hpp"
#include "io/report/report.hpp"

/// Each result as a report, and its table of data.
namespace tandemcap::io {

Report report_of(const RateReport& rates);
Report report_of(const Region& region);
Report report_of(const Sweep& sweep);
Report report_of(const SequenceReport& sequences);
Report report_of(const PlanReport& plan);
Report report_of(const FrontierReport& frontier);
Report report_of(const PlanRefusal& refusal);
Report report_of(const Verification& verification);
Report report_of(const CompareReport& compared);

void fill(Sheet& sheet, const RateReport& report);
void fill(Sheet& sheet, const Region& region);
void fill(Sheet& sheet, const Sweep& sweep);
void fill(Sheet& sheet, const SequenceReport& report);
void fill(Sheet& sheet, const PlanReport& report);
void fill(Sheet& sheet, const FrontierReport& report);
void fill(Sheet& sheet, const Verification& verification);
void fill(Sheet& sheet, const CompareReport& report);
void fill(Sheet& sheet, const Trace& trace);

template <class Result>
std::function<void(Sheet&)> data_of(const Result& result) {
  return [&result](Sheet& sheet) { fill(sheet, result); };
}

}  // namespace tandemcap::io
