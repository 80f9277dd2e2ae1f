#include <gmock/gmock.h>

#include <cmath>

#include "support/delivery.hpp"
#include "tandemcap/network/presets.hpp"

namespace tandemcap::test {
namespace {

VerifyOptions at_duty(const Network& network, Fraction duty) {
  return {.duty_factors = std::vector(network.node_count(), duty)};
}

TEST(AlohaOnGraphs, CarriesWhatTheClosedFormGivesAStar) {
  const Network star = make_preset(Family::star, 5);
  VerifyOptions options = at_duty(star, {1, 4});
  options.duty_factors->back() = {0, 1};
  for (const auto& [scheme, rate] : {std::pair{Scheme::slotted_aloha, 27.0 / 256},
                                     std::pair{Scheme::pure_aloha, std::exp(-1.5) / 4}}) {
    expect_delivered(verify(star, {scheme, std::vector(4, rate), 0.05}, options));
    expect_refuted(verify(star, {scheme, std::vector(4, 1.05 * rate)}, options), "->5 carries");
  }
}

TEST(AlohaOnGraphs, CancelsTheXorsOfEveryPairAtOneRelay) {
  // Three pairs of flows cross at the hub, and each leaf is in two of them.
  std::vector<Source> sources;
  for (NodeIndex from = 0; from < 3; ++from) {
    for (const int step : {1, 2}) sources.push_back({from, {(from + step) % 3}});
  }
  const Network star = make_preset(Family::star, 4).with_sources(sources);
  // A leaf gets 27/256 a slot to the hub. The hub gets 3/16 to a leaf, shared by 3 pairs or 6
  // flows.
  const std::vector rates(6, 0.05);
  const VerifyOptions options = at_duty(star, {1, 4});
  expect_delivered(verify(star, {Scheme::nc_aloha, rates, 0.05}, options));
  expect_refuted(verify(star, {Scheme::slotted_aloha, rates, 0.05}, options), "link 4->");
}

TEST(AlohaOnGraphs, NamesTheNodesOfALinkThatIsTooSlow) {
  const Topology topology({3, {"gate", "a", "b"}}, {{1, 0}, {2, 0}});
  const Network network(topology, {{1, {0}}, {2, {0}}}, "", {.link_loss = {0, 0.5}});
  const Check check =
      verify(network, {Scheme::slotted_aloha, {0.1, 0.1}}, at_duty(network, {1, 3}));
  expect_refuted(check, "link b->gate carries");
  EXPECT_EQ(check.hop, (Hop{2, 0}));
}

}  // namespace
}  // namespace tandemcap::test
