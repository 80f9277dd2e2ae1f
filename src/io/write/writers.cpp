#include "tandemcap/io/writers.hpp"

#include "io/plan_writers.hpp"
#include "io/render/render.hpp"
#include "io/report/reports.hpp"

// The library's calls for text and CSV: each is a result's report in one renderer.
namespace tandemcap::io {

std::string to_text(const RateReport& report, const TextStyle& style) {
  return render_text(report_of(report), style);
}
std::string to_text(const Region& region, const TextStyle& style) {
  return render_text(report_of(region), style);
}
std::string to_text(const SequenceReport& report, const TextStyle& style) {
  return render_text(report_of(report), style);
}
std::string to_text(const Verification& verification, const TextStyle& style) {
  return render_text(report_of(verification), style);
}
std::string to_text(const Sweep& sweep, const TextStyle& style) {
  return render_text(report_of(sweep), style);
}
std::string to_text(const PlanReport& report, const TextStyle& style) {
  return render_text(report_of(report), style);
}

std::string to_csv(const RateReport& report) { return render_csv(data_of(report)); }
std::string to_csv(const Region& region) { return render_csv(data_of(region)); }
std::string to_csv(const SequenceReport& report) { return render_csv(data_of(report)); }
std::string to_csv(const Verification& verification) { return render_csv(data_of(verification)); }
std::string to_csv(const Sweep& sweep) { return render_csv(data_of(sweep)); }
std::string to_csv(const PlanReport& report) { return render_csv(data_of(report)); }
std::string to_csv(const Trace& trace) { return render_csv(data_of(trace)); }

}  // namespace tandemcap::io
