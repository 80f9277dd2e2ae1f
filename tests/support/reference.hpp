#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "tandemcap/network/network.hpp"
#include "tandemcap/region/scheme.hpp"

namespace tandemcap::test {

/// Values in tests/reference, which were computed independently of this code.
struct RateCase {
  std::string label;
  Network network;
  std::vector<double> direction;
  std::map<Scheme, double> rates;
};

struct PeriodCase {
  std::string label;
  Network network;
  std::vector<double> direction;
  double tolerance = 0;
  std::int64_t shortest_period = 0;
  std::int64_t common_denominator_period = 0;
};

std::vector<RateCase> rate_cases(const std::string& file_name);
std::vector<PeriodCase> period_cases();

}  // namespace tandemcap::test
