#include "support/reference.hpp"

#include <fstream>
#include <nlohmann/json.hpp>

#include "tandemcap/network/presets.hpp"

namespace tandemcap::test {
namespace {

using nlohmann::json;

json cases_in(const std::string& file_name) {
  return json::parse(std::ifstream(TANDEMCAP_SOURCE_DIR "/tests/reference/" + file_name))["cases"];
}

Network network_of(const json& entry) {
  const json& n = entry["network"];
  if (n.is_string()) {
    std::string s = n;
    if (s == "multicast") return multicast_example();
    auto c = s.find(':');
    return make_preset(*find_name(family_names, s.substr(0, c)), std::stoi(s.substr(c + 1)));
  }
  std::vector<Source> sources;
  for (auto& s : n["sources"]) {
    Source x{s["from"].get<int>() - 1, {}};
    for (int t : s["to"]) x.to.push_back(t - 1);
    sources.push_back(x);
  }
  return {n["nodes"].get<int>(), sources};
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
