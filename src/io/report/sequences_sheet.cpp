#include "io/report/reports.hpp"

namespace tandemcap::io {
namespace {

/// No header, so that it can be read back as it is.
void fill_matrix(Sheet& sheet, const Schedule& schedule) {
  for (const Sequence& sequence : schedule.sequences) {
    sheet.add_digits(sequence.text(schedule.period));
    sheet.end_row();
  }
}

}  // namespace

void fill(Sheet& sheet, const SequenceReport& report) {
  if (!report.census) return fill_matrix(sheet, report.schedule);
  const Topology nodes = report.nodes();
  sheet
      .columns(
          "from,to,period,worst,worst_is_bound,mean,best,best_is_bound,sure_of_packet,method,"
          "samples,count,share")
      .end_row();
  for (std::size_t i = 0; i < report.distributions.size(); ++i) {
    const CountRange& link = report.census->links[i];
    const CountDistribution& distribution = report.distributions[i];
    for (const CountShare& entry : distribution.shares) {
      sheet.add(nodes.name_of(link.nodes[0]), nodes.name_of(link.nodes[1]), report.schedule.period)
          .add(link.least.count, !link.least.attained, distribution.mean)
          .add(link.most.count, !link.most.attained, sure_of_packet(link))
          .add(std::string_view(distribution.samples ? "sample" : "exact"), distribution.samples)
          .add(entry.count, entry.share)
          .end_row();
    }
  }
}

}  // namespace tandemcap::io
