#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <nlohmann/json.hpp>
#include <numeric>

#include "support/meshes.hpp"
#include "support/property.hpp"
#include "support/sandbox.hpp"
#include "tandemcap/io/readers.hpp"
#include "tandemcap/network/presets.hpp"
#include "tandemcap/network/traffic.hpp"
#include "tandemcap/region/objective.hpp"
#include "tandemcap/region/route_search.hpp"

namespace tandemcap::test {
namespace {

nlohmann::json graph_reference(const char* part) {
  return nlohmann::json::parse(contents_of(project_path("tests/reference/graphs.json")))[part];
}

Network graph_in(const nlohmann::json& entry) {
  io::Warnings warnings;
  return io::read_network(io::Document(entry["network"].dump(), "reference"), warnings);
}

std::vector<double> all_alike(const Network& network) {
  return std::vector<double>(network.source_count(), 1);
}

double symmetric_rate(const Network& network, Scheme scheme) {
  const Point point = solve(network, scheme, all_alike(network));
  EXPECT_TRUE(point.certified()) << name_of(scheme) << ": " << point.upper_bound / point.rate - 1;
  return point.rate;
}

Network carrying(const Network& network, TrafficPattern pattern) {
  return network.with_sources(sources_for(network.topology(), pattern, network.node_count() - 1));
}

std::vector<NodeIndex> draw_order(int nodes) {
  std::vector<NodeIndex> order(nodes);
  std::iota(order.begin(), order.end(), 0);
  for (int i = 1; i < nodes; ++i) std::swap(order[i], order[draw_int(0, i)]);
  return order;
}

TEST(Graphs, MatchTheReferenceInEveryScheme) {
  const nlohmann::json cases = graph_reference("cases");
  ASSERT_EQ(cases.size(), 30U);
  for (const nlohmann::json& entry : cases) {
    const Network network = graph_in(entry);
    const std::vector<double> direction = entry["direction"];
    for (const auto& item : entry["rate"].items()) {
      const Scheme scheme = parse_name(scheme_names(has_rows), "scheme", item.key());
      const Point point = solve(network, scheme, direction, Solver::newton);
      EXPECT_TRUE(point.certified()) << item.key();
      EXPECT_NEAR(point.rate / item.value().get<double>(), 1, 1e-6) << item.key();
      if (is_tdma(scheme)) expect_sound_schedule(network, point);
    }
  }
}

TEST(Graphs, AreCertifiedWithDutyFactorsThatCarryTheRate) {
  for_all(40, [] {
    const Network network = draw_mesh(24, 12, 12);
    const std::vector<double> direction = draw_direction(network);
    for (const Point& point : solve(network, all_schemes(), direction)) {
      SCOPED_TRACE(name_of(point.scheme));
      EXPECT_TRUE(point.certified());
      EXPECT_LE(point.rate, point.upper_bound);
      EXPECT_LE(std::ranges::max(point.duty_factors), network.radios().max_duty);
      EXPECT_NEAR(mesh_rate(network, point.scheme, direction, point.duty_factors) / point.rate, 1,
                  1e-11);
      EXPECT_FALSE(point.bottlenecks.empty());
    }
  });
}

TEST(Graphs, AStarHasTheCapacityOfTheCollisionChannel) {
  for (const int users : {2, 3, 5, 17, 30, 2000}) {
    const double k = users;
    EXPECT_NEAR(symmetric_rate(make_preset(Family::star, users + 1), Scheme::capacity) /
                    (std::pow(1 - 1 / k, k - 1) / k),
                1, 1e-8);
  }
}

// Hubs give crowds, long rows, and a variable for each pair.
TEST(Graphs, HubsAgreeWithTheDefinition) {
  for (const TrafficPattern pattern : {TrafficPattern::two_way, TrafficPattern::all_to_all}) {
    Network network = carrying(make_tree(26, 1), pattern);
    std::vector<Source> sources = network.sources();
    for (NodeIndex leaf = 0; leaf < 10; ++leaf) sources.push_back({leaf, {(leaf + 5) % 10}});
    network = network.with_sources(sources);
    for (const Point& point : solve(network, all_schemes(), all_alike(network))) {
      EXPECT_TRUE(point.certified()) << name_of(point.scheme);
      EXPECT_NEAR(
          mesh_rate(network, point.scheme, point.direction, point.duty_factors) / point.rate, 1,
          1e-11);
    }
  }
}

// A hub's unknown costs digits, most of all where duty factors are tiny.
TEST(Graphs, HubsAreCertifiedUnderALowCap) {
  for_all(6, [] {
    const Network tree = make_tree(draw_int(5, 9), 2);
    std::vector<Source> sources;
    for (int j = 0; j < 120; ++j) {
      const NodeIndex from = draw_int(0, tree.node_count() - 1);
      sources.push_back({from, {(from + draw_int(1, tree.node_count() - 1)) % tree.node_count()}});
    }
    const Network network(tree.topology(), sources, "", {.interference = 3, .max_duty = 1e-5});
    for (const Point& point : solve(network, all_schemes(), draw_direction(network)))
      EXPECT_LT(point.upper_bound / point.rate - 1, 3e-9) << name_of(point.scheme);
  });
}

TEST(Graphs, TheCapacityOfATreeIsKnownForGatheringAndBroadcasting) {
  for (const TrafficPattern pattern : {TrafficPattern::gather, TrafficPattern::broadcast}) {
    const Network network = carrying(make_tree(3, 2), pattern);
    EXPECT_NEAR(symmetric_rate(network, Scheme::capacity), symmetric_rate(network, Scheme::nested),
                1e-12);
  }
  // The hub's row for all its links together closes what `outer` leaves open.
  const Network scattering = carrying(make_preset(Family::star, 5), TrafficPattern::scatter);
  EXPECT_NEAR(symmetric_rate(scattering, Scheme::outer), 1, 1e-8);
  EXPECT_NEAR(symmetric_rate(scattering, Scheme::capacity), 0.25, 1e-8);
}

TEST(Graphs, ALineGivenAsLinksInAnyOrderEqualsTheLine) {
  for_all(25, [] {
    Network line = draw_network(8, 4);
    line = line.with_radios(draw_radios(line.node_count(), 2));
    const std::vector<double> direction = draw_direction(line);
    const Network listed = line.renumbered(draw_order(line.node_count()));
    ASSERT_TRUE(listed.topology().is_line() && listed.topology().lists_links());
    for (const auto& row : scheme_names(has_rows)) {
      const Point point = solve(listed, row.value, direction);
      const Point expected = solve(line, row.value, direction);
      EXPECT_NEAR(point.rate / expected.rate, 1, 3e-8) << row.name;
      EXPECT_NEAR(point.upper_bound / expected.upper_bound, 1, 3e-8) << row.name;
      if (is_tdma(row.value)) {
        EXPECT_NEAR(carried_rate(listed, direction, point.schedule) / point.rate, 1, 1e-12);
      } else if (row.value != Scheme::capacity) {
        EXPECT_NEAR(mesh_rate(listed, row.value, direction, point.duty_factors) / point.rate, 1,
                    1e-11);
      }
    }
  });
}

TEST(Graphs, RenumberingChangesNoRate) {
  for_all(20, [] {
    const Network network = draw_mesh(10, 5, 6);
    const Network renumbered = network.renumbered(draw_order(network.node_count()));
    for (const auto& row : scheme_names(has_rows)) {
      EXPECT_NEAR(solve(renumbered, row.value, all_alike(network)).rate /
                      solve(network, row.value, all_alike(network)).rate,
                  1, 3e-8)
          << row.name;
    }
  });
}

TEST(Graphs, AFurtherLinkNeverRaisesARate) {
  for_all(20, [] {
    const Network network = with_stated_routes(draw_mesh(10, 5, 4));
    const int nodes = network.node_count();
    std::vector<Hop> links(network.topology().links().begin(), network.topology().links().end());
    const NodeIndex from = draw_int(0, nodes - 1);
    links.push_back({from, (from + draw_int(1, nodes - 1)) % nodes});
    const Topology denser({nodes}, links);
    Radios radios = network.radios();
    radios.loss.clear();
    radios.link_loss.clear();
    for (const Hop& link : denser.links())
      radios.link_loss.push_back(network.topology().find_link(link) ? network.loss_on(link) : 0);
    const Network linked(denser, network.sources(), "", radios);
    for (const auto& row : scheme_names(has_rows)) {
      EXPECT_LE(solve(linked, row.value, all_alike(network)).rate,
                solve(network, row.value, all_alike(network)).upper_bound)
          << row.name;
    }
  });
}

TEST(Graphs, NoDirectionBeatsTheBoundOfAnObjective) {
  for_all(8, [] {
    const Network network = draw_mesh(7, 3, 4);
    const std::vector<double> weights = all_alike(network);
    std::vector<double> direction(weights.size());
    for (double& weight : direction) weight = draw_int(1, 9);
    for (const Scheme scheme : {Scheme::capacity, Scheme::nc_aloha, Scheme::nc_tdma}) {
      const std::vector<double> rates = solve(network, scheme, direction).rates();
      const Choice total = optimise(network, std::array{scheme}, Objective::sum, weights)[0];
      const Choice fair =
          optimise(network, std::array{scheme}, Objective::proportional, weights)[0];
      EXPECT_TRUE(scheme == Scheme::capacity || (total.proved() && fair.proved()))
          << name_of(scheme);
      EXPECT_LE(total.score, total.score_bound);
      EXPECT_LE(fair.score, fair.score_bound);
      EXPECT_LE(std::accumulate(rates.begin(), rates.end(), 0.0), total.score_bound);
      EXPECT_LE(std::pow(std::accumulate(rates.begin(), rates.end(), 1.0, std::multiplies{}),
                         1 / static_cast<double>(rates.size())),
                fair.score_bound);
    }
  });
}

TEST(Tdma, ALongTwoWayLineGetsAQuarterAndWithCodingAThird) {
  const Network line = make_preset(Family::two_way, 30);
  EXPECT_NEAR(symmetric_rate(line, Scheme::tdma), 1.0 / 4, 1e-10);
  EXPECT_NEAR(symmetric_rate(line, Scheme::nc_tdma), 1.0 / 3, 1e-10);
}

TEST(Tdma, SchedulesAreSoundAndCertified) {
  for_all(40, [] {
    const Network network = draw_mesh(14, 8, 8);
    const std::vector<Point> points =
        solve(network, std::array{Scheme::slotted_aloha, Scheme::tdma, Scheme::nc_tdma},
              draw_direction(network));
    for (std::size_t s = 1; s < points.size(); ++s) {
      EXPECT_TRUE(points[s].certified());
      EXPECT_LE(points[s - 1].rate, points[s].upper_bound);
      expect_sound_schedule(network, points[s]);
    }
  });
}

TEST(Tdma, ANodeSendsNoMoreThanItsLoad) {
  const Network grid = make_grid(3, 3);
  const Point point = solve(grid, Scheme::tdma, all_alike(grid));
  EXPECT_NEAR(point.duty_factors[0] / point.rate, 1, 1e-5);
}

TEST(Tdma, TheRateOfAScheduleCountsOnlyWhatIsHeard) {
  const Network star = make_preset(Family::star, 4);
  TdmaSchedule schedule = solve(star, Scheme::tdma, all_alike(star)).schedule;
  EXPECT_NEAR(carried_rate(star, all_alike(star), schedule), 1.0 / 3, 1e-10);
  schedule[0].sends.push_back(schedule[1].sends[0]);
  EXPECT_EQ(carried_rate(star, all_alike(star), schedule), 0);
}

TEST(Tdma, CertifiesAllToAllOnAGrid) {
  const Network grid = make_grid(5, 5);
  const Network network =
      grid.with_sources(sources_for(grid.topology(), TrafficPattern::all_to_all, 0));
  const Point point = solve(network, Scheme::tdma, all_alike(network));
  EXPECT_TRUE(point.certified());
  EXPECT_NEAR(point.rate, 3.0 / 188, 1e-10);
  expect_sound_schedule(network, point);
}

TEST(Tdma, CertifiesUnderTheLeastCap) {
  const Radios least{.max_duty = 1e-6};
  EXPECT_NEAR(symmetric_rate(make_preset(Family::two_way, 5).with_radios(least), Scheme::tdma),
              5e-7, 1e-15);
  for_all(40, [&] {
    const Network drawn = draw_mesh(8, 5, 5);
    Radios radios = drawn.radios();
    radios.max_duty = least.max_duty;
    for (const Scheme scheme : {Scheme::tdma, Scheme::nc_tdma})
      EXPECT_TRUE(solve(drawn.with_radios(radios), scheme, all_alike(drawn)).certified());
  });
}

TEST(Tdma, PastItsWorkItGivesBothEnds) {
  const Network grid = make_grid(72, 72);
  const Point point = solve(grid, Scheme::tdma, all_alike(grid));
  EXPECT_LE(point.rate, point.upper_bound);
  EXPECT_LT(point.upper_bound, 2 * point.rate);
}

TEST(RouteSearch, ReachesTheReferenceOnAnyNumberOfThreads) {
  const nlohmann::json entry = graph_reference("routes")[1];
  const Network network = graph_in(entry);
  const BestRoutes best = search_routes(network, Scheme::nested, all_alike(network), {2});
  EXPECT_GE(best.gain.rate, entry["improved"].get<double>() * (1 - 1e-6));
  EXPECT_EQ(best.gain.rate, symmetric_rate(best.network, Scheme::nested));
  EXPECT_EQ(best.gain.first_rate, symmetric_rate(network, Scheme::nested));
  EXPECT_EQ(search_routes(network, Scheme::nested, all_alike(network), {1}).network, best.network);
}

TEST(RouteSearch, TakesAnyTrafficAndNeverLoses) {
  for_all(6, [] {
    const Network network = draw_mesh(6, 4, 4);
    const BestRoutes best = search_routes(network, Scheme::nc_aloha, all_alike(network));
    EXPECT_GE(symmetric_rate(best.network, Scheme::nc_aloha),
              symmetric_rate(network, Scheme::nc_aloha));
  });
}

}  // namespace
}  // namespace tandemcap::test
