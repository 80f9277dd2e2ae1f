#include "io/draw/network_picture.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>

#include "io/draw/layout.hpp"
#include "io/figures.hpp"
#include "support/property.hpp"
#include "support/refusal.hpp"
#include "tandemcap/network/presets.hpp"

namespace tandemcap::io {
namespace {

RateReport nested_rate(const Network& network) {
  return compare_schemes(network, {.schemes = {Scheme::nested}});
}

NetworkPicture picture_of(const Network& network, std::optional<double> width = {}) {
  return rate_picture(nested_rate(network), most_svg_nodes, "SVG", width);
}

Network without_positions(const Network& network) {
  const auto links = network.topology().links();
  return {Topology({network.node_count()}, {links.begin(), links.end()}), network.sources()};
}

/// Every node lies inside the picture, and clear of all others.
bool is_legible(const NetworkPicture& picture) {
  return std::ranges::all_of(picture.nodes, [&](const PictureNode& node) {
    const Spot at = node.disc.centre;
    const double radius = node.disc.radius;
    const auto touches = [&](const PictureNode& other) {
      return distance(at, other.disc.centre) < 2 * radius;
    };
    return at.x > radius && at.x < picture.size.x - radius && at.y > radius &&
           at.y < picture.size.y - radius && std::ranges::count_if(picture.nodes, touches) == 1;
  });
}

TEST(NetworkPictures, LabelEveryNodeOfTheUsualShapes) {
  for (const Network& network :
       {make_preset(Family::star, 12), make_preset(Family::ring, 9), make_preset(Family::clique, 9),
        make_preset(Family::two_way, 30), make_tree(3, 2), make_grid(4, 5),
        without_positions(make_grid(4, 5))}) {
    const NetworkPicture picture = picture_of(network);
    EXPECT_TRUE(is_legible(picture)) << network.name();
    for (const PictureNode& node : picture.nodes)
      EXPECT_TRUE(node.label_at && (node.duty_at || node.duty.empty()))
          << network.name() << ' ' << node.name;
  }
}

TEST(NetworkPictures, FindTheRowsAndColumnsOfAGrid) {
  const Network grid = without_positions(make_grid(4, 6));
  const std::vector<Spot> spots = lay_out(grid.topology(), route_hops(grid), 10).spots;
  for (NodeIndex node = 0; node < 24; ++node) {
    const Spot step = spots[node] - spots[node % 6 == 0 ? node : node - 1];
    EXPECT_NEAR(step.x, node % 6 == 0 ? 0 : 1.2, 0.3) << node;
    EXPECT_NEAR(step.y, 0, 0.2) << node;
  }
}

TEST(NetworkPictures, KeepGivenPositionsWithNorthUp) {
  const auto placed = [](double unit) {
    const Nodes nodes{3, {}, {{0, 0}, {4 * unit, 0}, {0, 3 * unit}}};
    return picture_of({Topology(nodes, {{1, 0}, {2, 0}}), {{1, {0}}, {2, {0}}}}).nodes;
  };
  for (const double unit : {1e-200, 1.0, 1e200}) {
    const std::vector<PictureNode> nodes = placed(unit);
    const Spot east = nodes[1].disc.centre - nodes[0].disc.centre;
    const Spot north = nodes[2].disc.centre - nodes[0].disc.centre;
    EXPECT_NEAR(east.x / north.y, -4.0 / 3, 1e-9) << unit;
    EXPECT_NEAR(std::abs(east.y) + std::abs(north.x), 0, 1e-9) << unit;
  }
  EXPECT_TRUE(is_legible({.title = {}, .size = {900, 900}, .nodes = placed(0)}));
}

TEST(NetworkPictures, DrawAnyGivenPositionsToScale) {
  test::for_all(25, [] {
    Nodes nodes{test::draw_int(3, 12)};
    std::vector<Hop> links;
    for (NodeIndex node = 0; node < nodes.count; ++node) {
      // Some stand in a huddle, and others far off.
      const double reach = test::draw_int(0, 1) == 0 ? 1 : 100;
      nodes.positions.push_back(
          {reach * test::draw_int(-9, 9) + 0.01 * node, reach * test::draw_int(-3, 3)});
      if (node > 0) links.push_back({node, 0});
    }
    const NetworkPicture picture = picture_of({Topology(nodes, links), {{1, {0}}}}, 420);
    const auto given = [&](NodeIndex node) {
      return Spot{nodes.positions[node].x, -nodes.positions[node].y};
    };
    const auto drawn = [&](NodeIndex node) { return picture.nodes[node].disc.centre; };
    const double scale = distance(drawn(0), drawn(1)) / distance(given(0), given(1));
    for (NodeIndex node = 0; node < nodes.count; ++node)
      EXPECT_LT(distance(drawn(node) - drawn(0), scale * (given(node) - given(0))), 1e-3);
  });
}

TEST(NetworkPictures, KeepBothEndsOfALongName) {
  const std::string site = "north-field-soil-moisture-probe-";
  const Nodes nodes{2, {site + "17", site + "18"}};
  const NetworkPicture picture = picture_of({Topology(nodes, {{0, 1}}), {{0, {1}}}});
  EXPECT_EQ(picture.nodes[0].label, "north-field...e-probe-17");
  EXPECT_EQ(picture.nodes[1].label, "north-field...e-probe-18");
}

TEST(NetworkPictures, MarkWhatTheFindingBlames) {
  const auto marked = [](const auto& shapes) {
    std::vector<std::string> names;
    for (const auto& shape : shapes) {
      if (shape.bottleneck) names.push_back(shape.name);
    }
    return names;
  };
  const Network star = make_preset(Family::star, 4);
  EXPECT_THAT(marked(picture_of(star).hops), ::testing::ElementsAre("1->4", "2->4", "3->4"));
  const Network scattering = star.with_sources({{3, {0}}, {3, {1}}});
  const NetworkPicture capped = picture_of(scattering.with_radios({.max_duty = 0.1}));
  EXPECT_THAT(marked(capped.hops), ::testing::IsEmpty());
  EXPECT_THAT(marked(capped.nodes), ::testing::ElementsAre("4"));
  EXPECT_EQ(capped.nodes[3].duty, "0.1");
}

TEST(NetworkPictures, GiveASourceThatIsADestinationBothShapes) {
  const auto shapes_of_first = [](const Network& network) {
    const std::string svg = to_svg(nested_rate(network));
    const std::size_t start = svg.find("data-node");
    return svg.substr(start, svg.find("</g>", start) - start);
  };
  using ::testing::HasSubstr;
  EXPECT_THAT(shapes_of_first(make_preset(Family::two_way, 3)),
              ::testing::AllOf(HasSubstr("<rect"), HasSubstr("<circle")));
  EXPECT_THAT(shapes_of_first(make_preset(Family::one_way, 3)), ::testing::Not(HasSubstr("<rect")));
  EXPECT_THAT(to_tex(nested_rate(make_preset(Family::two_way, 3))), HasSubstr("and both"));
}

TEST(NetworkPictures, KeepNamesAsText) {
  const Nodes nodes{3, {"\"><b>", "\\input{x}%", "&"}};
  const RateReport report = nested_rate({Topology(nodes, {{0, 1}, {2, 1}}), {{0, {1}}, {2, {1}}}});
  EXPECT_EQ(to_svg(report).find("<b>"), std::string::npos);
  EXPECT_EQ(to_tex(report).find("\\input{x}"), std::string::npos);
}

TEST(NetworkPictures, NeverCallABoundOnCyclesTheCapacity) {
  const std::string svg = to_svg(compare_schemes(make_preset(Family::ring, 5)));
  EXPECT_EQ(svg.find("capacity"), std::string::npos);
  EXPECT_NE(svg.find("overhearing"), std::string::npos);
  EXPECT_NE(to_svg(compare_schemes(make_preset(Family::star, 4))).find("a capacity of 0.148148"),
            std::string::npos);
}

TEST(NetworkPictures, PastTheirLimitAreRefusedByName) {
  const RateReport report = nested_rate(make_preset(Family::one_way, most_tex_nodes + 1));
  EXPECT_THAT(test::refusal([&] { return to_tex(report); }),
              ::testing::HasSubstr("at most 1000 nodes"));
}

TEST(NetworkPictures, OfAnyGraphAreLegibleAndAlwaysTheSame) {
  test::for_all(25, [] {
    const int nodes = test::draw_int(2, 16);
    std::vector<Hop> links;
    const auto join = [&](NodeIndex a, NodeIndex b) {
      links.insert(links.end(), {{a, b}, {b, a}});
    };
    // The last nodes may stand apart from all others.
    const int joined = test::draw_int(2, nodes);
    for (NodeIndex node = 1; node < joined; ++node) {
      for (int links_more = test::draw_int(1, 3); links_more > 0; --links_more)
        join(node, test::draw_int(0, node - 1));
    }
    const RateReport report = nested_rate({Topology({nodes}, links), {{joined - 1, {0}}}});
    EXPECT_TRUE(is_legible(rate_picture(report, most_svg_nodes, "SVG")));
    EXPECT_EQ(to_svg(report), to_svg(report));
  });
}

}  // namespace
}  // namespace tandemcap::io
