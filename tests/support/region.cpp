#include "support/region.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <initializer_list>

#include "network/loads.hpp"
#include "support/property.hpp"

namespace tandemcap::test {
namespace {

/// The share of time in which `sender` gets a packet to all of `receivers`.
double clean_share(const Radios& radios, Scheme scheme, std::span<const double> f, NodeIndex sender,
                   std::initializer_list<NodeIndex> receivers) {
  const auto nodes = static_cast<int>(f.size());
  const int reach = radios.interference;
  double share = f[sender];
  for (const NodeIndex receiver : receivers) {
    if (receiver < 0 || receiver >= nodes) return 0;
    share *= 1 - radios.loss_on({sender, receiver > sender ? Side::right : Side::left});
  }
  for (NodeIndex other = std::max(0, sender - 2 * reach);
       other < std::min(nodes, sender + 2 * reach + 1); ++other) {
    const auto heard = [&](NodeIndex receiver) { return std::abs(other - receiver) <= reach; };
    if (other == sender || std::ranges::none_of(receivers, heard)) continue;
    share *= scheme == Scheme::pure_aloha ? std::exp(-2 * f[other]) : 1 - f[other];
  }
  return share;
}

}  // namespace

double rate_by_definition(const Network& network, Scheme scheme, std::span<const double> direction,
                          std::span<const double> duty_factors) {
  const auto over = [](double load, double share) { return load > 0 ? load / share : 0; };
  const std::vector<NodeLoad> loads = node_loads(network, direction);
  double worst = 0;
  for (NodeIndex i = 0; i < network.node_count(); ++i) {
    const double cb = clean_share(network.radios(), scheme, duty_factors, i, {i - 1});
    const double cf = clean_share(network.radios(), scheme, duty_factors, i, {i + 1});
    const double cc = clean_share(network.radios(), scheme, duty_factors, i, {i - 1, i + 1});
    const auto& [both, own, relayed, crossed] = loads[i];
    const double all_own = both + own.left + own.right;
    if (is_aloha(scheme)) {
      const double back = over(relayed.left, cb);
      const double forth = over(relayed.right, cf);
      const double relaying = scheme == Scheme::nc_aloha ? std::max(back, forth) : back + forth;
      worst = std::max(worst, over(both, cc) + over(own.left, cb) + over(own.right, cf) + relaying);
    } else if (scheme == Scheme::nested) {
      worst = std::max({worst, crossed.left ? over(all_own + relayed.left, cb) : 0,
                        crossed.right ? over(all_own + relayed.right, cf) : 0});
    } else {
      worst = std::max({worst, over(both + own.left + relayed.left, cb),
                        over(both + own.right + relayed.right, cf)});
    }
    if (scheme == Scheme::capacity) {
      worst = std::max(worst, over(all_own + std::max(relayed.left, relayed.right), cf + cb - cc));
    }
  }
  return 1 / worst;
}

double rate_of(const Network& network, Scheme scheme, const std::vector<double>& direction,
               Solver solver) {
  const Point point = solve(network, scheme, direction, solver);
  EXPECT_TRUE(point.certified()) << name_of(scheme) << ": " << point.upper_bound / point.rate - 1;
  EXPECT_LE(point.rate, point.upper_bound);
  EXPECT_LE(std::ranges::max(point.duty_factors), network.radios().max_duty);
  EXPECT_NEAR(rate_by_definition(network, scheme, direction, point.duty_factors) / point.rate, 1,
              1e-12)
      << name_of(scheme);
  EXPECT_FALSE(point.bottlenecks.empty());
  return point.rate;
}

std::vector<Scheme> schemes_without_clock() {
  std::vector<Scheme> schemes = all_schemes();
  schemes.insert(schemes.begin(), Scheme::capacity);
  return schemes;
}

Scheme draw_scheme_without_clock() { return schemes_without_clock().at(draw_int(0, 5)); }

}  // namespace tandemcap::test
