#include "support/reference.hpp"

#include <nlohmann/json.hpp>

#include "support/sandbox.hpp"
#include "tandemcap/io/readers.hpp"

namespace tandemcap::test {
namespace {

using nlohmann::json;

json cases_in(const std::string& file_name) {
  return json::parse(contents_of(project_path("tests/reference/" + file_name)))["cases"];
}

Network network_of(const json& entry) {
  io::Warnings warnings;
  return io::read_network(io::Document(entry.dump(), "reference"), warnings);
}

}  // namespace

std::vector<RateCase> rate_cases(const std::string& file_name) {
  std::vector<RateCase> cases;
  for (const json& entry : cases_in(file_name)) {
    const Network network = network_of(entry);
    const std::vector<double> ones(network.source_count(), 1);
    cases.push_back({entry.dump(), network, entry.value("direction", ones), {}});
    for (const Scheme scheme : all_schemes()) {
      cases.back().rates[scheme] = entry["rate"][std::string(name_of(scheme))];
    }
  }
  return cases;
}

std::vector<PeriodCase> period_cases() {
  std::vector<PeriodCase> cases;
  for (const json& entry : cases_in("periods.json")) {
    cases.push_back({entry.dump(), network_of(entry), entry["direction"], entry["tolerance"],
                     entry["shortest_period"], entry["common_denominator_period"]});
  }
  return cases;
}

}  // namespace tandemcap::test
