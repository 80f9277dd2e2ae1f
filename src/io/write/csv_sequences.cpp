#include "io/write/csv.hpp"
#include "tandemcap/io/sequence_report.hpp"

namespace tandemcap::io {
namespace {

/// No header, so that it can be read back as it is.
std::string matrix_csv(const Schedule& schedule) {
  std::string text;
  for (const Sequence& sequence : schedule.sequences) {
    for (const char bit : sequence.text(schedule.period)) text += {bit, ','};
    text.back() = '\n';
  }
  return text;
}

}  // namespace

std::string to_csv(const SequenceReport& report) {
  if (!report.census) return matrix_csv(report.schedule);
  const Topology nodes = report.nodes();
  Csv csv(
      "from,to,period,worst,worst_is_bound,mean,best,best_is_bound,sure_of_packet,method,"
      "samples,count,share");
  for (std::size_t i = 0; i < report.distributions.size(); ++i) {
    const CountRange& link = report.census->links[i];
    const CountDistribution& distribution = report.distributions[i];
    for (const CountShare& entry : distribution.shares) {
      csv.add(nodes.name_of(link.nodes[0]), nodes.name_of(link.nodes[1]), report.schedule.period)
          .add(link.least.count, !link.least.attained, distribution.mean)
          .add(link.most.count, !link.most.attained, sure_of_packet(link))
          .add(std::string_view(distribution.samples ? "sample" : "exact"), distribution.samples)
          .add(entry.count, entry.share)
          .end_row();
    }
  }
  return csv.finish();
}

}  // namespace tandemcap::io
