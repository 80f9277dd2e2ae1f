#include "support/reference.hpp"

#include <nlohmann/json.hpp>

#include "io/numbers.hpp"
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

std::map<Scheme, double> rates_in(const json& object) {
  std::map<Scheme, double> rates;
  for (const auto& scheme : scheme_names(has_rows)) {
    const auto rate = object.find(std::string(scheme.name));
    if (rate != object.end()) rates[scheme.value] = *rate;
  }
  return rates;
}

}  // namespace

std::vector<RateCase> rate_cases(const std::string& file_name) {
  std::vector<RateCase> cases;
  for (const json& entry : cases_in(file_name)) {
    const Network network = network_of(entry);
    const std::vector<double> ones(network.source_count(), 1);
    cases.push_back(
        {entry.dump(), network, entry.value("direction", ones), rates_in(entry["rate"])});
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

std::vector<CapacityCase> capacity_cases() {
  std::vector<CapacityCase> cases;
  for (const json& entry : cases_in("capacity.json")) {
    cases.push_back({{entry.dump(), network_of(entry), entry["direction"], rates_in(entry)}, {}});
    for (const auto& period : entry["periods"].items()) {
      cases.back().periods[std::stod(period.key())] = period.value();
    }
  }
  return cases;
}

std::vector<ShortPeriodCase> short_period_cases() {
  std::vector<ShortPeriodCase> cases;
  for (const json& entry : cases_in("short_periods.json")) {
    cases.push_back({entry.dump(), network_of(entry), entry["max_period"],
                     io::parse_fraction(entry["rate"].get<std::string>(), "rate")});
  }
  return cases;
}

}  // namespace tandemcap::test
