#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <iterator>

#include "plan/model/loss.hpp"
#include "simulation/schemes/block/trial/trial.hpp"
#include "support/delivery.hpp"
#include "support/lines.hpp"
#include "support/property.hpp"
#include "tandemcap/network/presets.hpp"
#include "tandemcap/network/traffic.hpp"

namespace tandemcap::test {
namespace {

std::vector<Hop> both_ways(std::vector<Hop> links) {
  for (std::size_t i = links.size(); i-- > 0;) links.push_back(links[i].reversed());
  return links;
}

/// A tree with a few more links, and sources with up to three destinations.
Network draw_mesh() {
  const int nodes = draw_int(4, 8);
  std::vector<Hop> links;
  for (NodeIndex node = 1; node < nodes; ++node)
    links.push_back({node, draw_int(0, (node - 1) / 2)});
  const auto other_than = [&](NodeIndex node) { return (node + draw_int(1, nodes - 1)) % nodes; };
  for (int extra = draw_int(0, 2); extra > 0; --extra) links.push_back({extra, other_than(extra)});
  std::vector<Source> sources(draw_int(2, 6));
  for (Source& source : sources) {
    source.from = draw_int(0, nodes - 1);
    for (int count = draw_int(1, 3); count > 0; --count) {
      const NodeIndex to = other_than(source.from);
      if (std::ranges::find(source.to, to) == source.to.end()) source.to.push_back(to);
    }
  }
  return {Topology({nodes}, both_ways(links)), sources};
}

Claim symmetric_claim(const Network& network, double tolerance) {
  return boundary_claim(network, std::vector(network.source_count(), 1.0), tolerance);
}

/// Every node sends in one slot of each `block`, and every source has so many packets a frame.
Plan random_plan(const Network& network, std::int64_t block, std::int64_t slots,
                 std::int64_t packets) {
  RandomSlots random{.frame_slots = slots};
  for (NodeIndex node = 0; node < network.node_count(); ++node)
    random.rules.push_back(
        {.block = block, .weight = 1, .key = static_cast<std::uint32_t>(node + 1)});
  return {.schedule = Schedule::drawn(random),
          .packets = std::vector(network.source_count(), packets),
          .headers = true,
          .family = PlanFamily::random};
}

Network all_to_all_star(int nodes) {
  const Network star = make_preset(Family::star, nodes);
  return star.with_sources(sources_for(star.topology(), TrafficPattern::all_to_all, 0));
}

TEST(CodedOnGraphs, ReachesMasseyAndMathyssCapacityExactly) {
  for (const int users : {3, 4, 5}) {
    const double period = std::pow(users, users);
    const double capacity = std::pow(users - 1, users - 1) / period;
    const Check check = verify(make_preset(Family::star, users + 1),
                               {Scheme::nested, std::vector(users, capacity)});
    expect_delivered(check);
    EXPECT_EQ(check.achieved, std::vector(users, capacity));
    EXPECT_EQ(check.coded.value().period, period);
    EXPECT_EQ(check.coded.value().family, PlanFamily::classes);
  }
}

TEST(CodedOnGraphs, DeliversOnRandomMeshesWithAnyRadios) {
  for_all(25, [&] {
    Network network = draw_mesh();
    if (draw_int(0, 1) == 0) network = network.with_radios({.loss = {{0.1, 0.1}}});
    VerifyOptions options{.seed = draw_seed(), .offsets = SampledOffsets{2}};
    if (draw_int(0, 2) == 0) options.asynchrony = Asynchrony{3};
    expect_delivered(verify(network, symmetric_claim(network, 0.2), options));
  });
}

TEST(CodedOnGraphs, LetsEveryNeighbourOfAHubUseWhatItSent) {
  // Each leaf hears 18 packets of the hub, whose message has 22. Four of those came from the leaf.
  const Network star = all_to_all_star(4);
  Plan plan{construct_schedule(ClassLayout::in_turn(4, 4), std::vector<std::int64_t>{3, 3, 3, 2},
                               std::vector<std::int64_t>{1, 1, 1, 1}),
            {4, 4, 4, 10}};
  const Agreement agreement = make_agreement(star, plan);
  ASSERT_EQ(agreement.parts[3].coding, Part::Coding::systematic);
  const Offsets offsets{5 * ticks_per_slot, 0, 31 * ticks_per_slot, 17 * ticks_per_slot};
  const TrialResult result = run_trial(agreement, offsets);
  EXPECT_EQ(result.clean_on({3, 0}).most, 18);
  EXPECT_EQ(result.packet_errors, 0);
  EXPECT_EQ(result.achieved, planned_rates(plan));
  ++plan.packets.back();
  EXPECT_EQ(run_trial(make_agreement(star, plan), offsets).fault.value().needed, 19);
}

TEST(CodedOnGraphs, ALostFrameCostsNothingOnAnotherBranch) {
  // Nodes 1 and 2 merge at 3, and go on through 4 to 5. Only the link from `unlucky` loses.
  const Topology fork({5}, {{0, 2}, {1, 2}, {2, 3}, {3, 4}});
  for (const int unlucky : {0, 1}) {
    Radios radios{.link_loss = {0, 0, 0, 0}};
    radios.link_loss[unlucky] = 0.8;
    const Network network(fork, {{0, {4}}, {1, {4}}}, "", radios);
    const Plan plan = random_plan(network, 4, 400, 11);
    const Check check = verify(network, {Scheme::nested, planned_rates(plan)}, {.plan = plan});
    EXPECT_EQ(check.packet_errors, 0);
    EXPECT_GT(check.achieved[unlucky], 0);
    EXPECT_LT(check.achieved[unlucky], 0.8 * check.target[unlucky]);
    EXPECT_EQ(check.achieved[1 - unlucky], check.target[1 - unlucky]);
  }
}

TEST(CodedOnGraphs, NeverTurnsALostFrameIntoWrongBytes) {
  int systematic = 0;
  std::int64_t lost = 0;
  std::int64_t frames = 0;
  for_all(60, [&] {
    const Network network = draw_mesh().with_radios({.loss = {{0.2, 0.2}}});
    Plan plan = random_plan(network, 5, 80, 3);
    plan.stretch = draw_int(1, 4);
    const Agreement agreement = make_agreement(network, plan);
    Offsets offsets(network.node_count());
    for (Ticks& offset : offsets) offset = draw_int(0, 79) * ticks_per_slot;
    const TrialResult result = run_trial(agreement, offsets, {.seed = draw_seed()});
    EXPECT_EQ(result.packet_errors, 0);
    lost += result.frames.lost;
    frames += result.frames.frames;
    systematic += static_cast<int>(
        std::ranges::count(agreement.parts, Part::Coding::systematic, &Part::coding));
  });
  EXPECT_GT(systematic, 10);
  EXPECT_GT(lost, frames / 10);
  EXPECT_LT(lost, frames * 3 / 4);
}

TEST(RandomSequences, LoseFramesAsOftenAsTheirSlotsMeet) {
  // Without offsets a packet meets each of three rivals with the chance 1/4: of 40 packets fewer
  // than 15 are clean with the binomial chance.
  const Network star = make_preset(Family::star, 4);
  const Agreement agreement = make_agreement(star, random_plan(star, 4, 160, 15));
  FrameCount count;
  for (std::uint64_t seed = 0; seed < 300; ++seed)
    count.add(run_trial(agreement, Offsets(4), {.seed = seed}).frames);
  const double mean = static_cast<double>(count.frames) * chance_of_too_few(40, 15, 37.0 / 64);
  EXPECT_NEAR(static_cast<double>(count.lost), mean, 6 * std::sqrt(mean));
}

TEST(RandomSequences, KeepALooseFrameError) {
  const Network star = make_preset(Family::star, 9);
  const Check check = verify(star, symmetric_claim(star, 0.3),
                             {.offsets = SampledOffsets{100}, .frame_error = 0.1});
  const CodedRun& run = check.coded.value();
  ASSERT_EQ(run.family, PlanFamily::random);
  expect_delivered(check);
  EXPECT_GT(run.frames.value().lost, 0);
  EXPECT_LT(run.frames.value().lost, run.frames.value().frames / 10);
}

TEST(CodedOnGraphs, TracesWhosePacketANodeHeard) {
  const Network star = all_to_all_star(5);
  const Plan plan = random_plan(star, 5, 300, 2);
  const Check check =
      verify(star, {Scheme::nested, planned_rates(plan)}, {.trace = true, .plan = plan});
  const std::vector<TraceRow>& rows = check.trace.value().rows;
  std::vector<int> heard_by_hub(5);
  for (const TraceRow& row : rows) {
    if (row.event != Event::heard || row.node != 4) continue;
    ++heard_by_hub[row.sender.value()];
    std::vector<TraceRow> sent;
    std::copy_if(std::ranges::lower_bound(rows, row.time, {}, &TraceRow::time),
                 std::ranges::upper_bound(rows, row.time, {}, &TraceRow::time),
                 std::back_inserter(sent),
                 [](const TraceRow& at) { return at.event == Event::sent; });
    ASSERT_EQ(sent.size(), 1U);
    EXPECT_EQ(sent[0].node, row.sender);
    EXPECT_EQ(sent[0].data, row.data);
  }
  EXPECT_GT(std::ranges::min(std::span(heard_by_hub).first(4)), 100);
}

TEST(CodedOnGraphs, TakesAPathInAnyNumberingForALine) {
  const std::vector<NodeIndex> order{2, 0, 4, 1, 3};
  for (const auto& [line, claim] :
       {std::pair{multicast_example(), symmetric_claim(multicast_example(), 0.1)},
        std::pair{bridge_network(), Claim{Scheme::capacity, {0.4, 0.4}}}}) {
    const CodedRun straight = verify(line, claim).coded.value();
    const Check check = verify(line.renumbered(order), claim);
    expect_delivered(check);
    const CodedRun& run = check.coded.value();
    EXPECT_FALSE(run.headers);
    EXPECT_EQ(run.code, straight.code);
    EXPECT_EQ(run.period, straight.period);
    for (NodeIndex node = 0; node < 5; ++node)
      EXPECT_GE(2 * run.buffer_packets[node], run.promised.buffer_packets[node]);
  }
  // At a stretch of 2, the node one slot late sends only in the guard slots of the others.
  const Network pair = Network(3, {{0, {1}}}).renumbered(std::vector{1, 0, 2});
  const Plan plan{construct_schedule(std::vector<Fraction>{{0, 1}, {1, 1}, {1, 1}}),
                  {1},
                  2,
                  Code::nested,
                  true};
  EXPECT_FALSE(run_trial(make_agreement(pair, plan), {0, ticks_per_slot, 0}).fault);
  EXPECT_TRUE(run_trial(make_agreement(pair, plan), {ticks_per_slot, 0, 0}).fault);
  const Check failed =
      verify(make_preset(Family::one_way, 5).renumbered(order), {Scheme::nested, {0.1}},
             {.duty_factors = {{{0, 1}, {1, 3}, {0, 1}, {1, 3}, {1, 3}}}});
  expect_refuted(failed, "link 3->4 failed");
  EXPECT_EQ(failed.hop, (Hop{0, 4}));
}

}  // namespace
}  // namespace tandemcap::test
