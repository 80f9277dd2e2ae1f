#include <iostream>
#include <vector>

#include "tandemcap/network/presets.hpp"
#include "tandemcap/region/point.hpp"
#include "tandemcap/simulation/verification.hpp"

int main() {
  using namespace tandemcap;
  const Network network = make_preset(Family::two_way, 4);
  const Point point = solve(network, Scheme::nested, std::vector{1.0, 1.0});
  const Check check = verify(network, {Scheme::nested, point.rates(), 0.01});
  std::cout << point.rate << ' ' << name_in(verdict_names, check.verdict) << '\n';
}
