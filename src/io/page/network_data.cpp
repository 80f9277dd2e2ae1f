#include "io/page/network_data.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "io/captions.hpp"
#include "io/draw/network_picture.hpp"
#include "io/finding.hpp"
#include "io/strings.hpp"

namespace tandemcap::io {
namespace {

/// Of a network without a picture, over all of a page's points.
constexpr std::size_t most_duty_factors = 60'000;
constexpr int most_listed_sources = 200;
/// Over the routes of all listed sources, which takes time on a long line.
constexpr int most_listed_hops = 1'000'000;

/// As pairs of the first of some consecutive numbers, and their count.
Data runs_of(std::vector<int> numbers) {
  std::ranges::sort(numbers);
  std::vector<std::vector<int>> runs;
  for (const int number : numbers) {
    if (runs.empty() || number > runs.back()[0] + runs.back()[1]) runs.push_back({number, 0});
    runs.back()[1] = number - runs.back()[0] + 1;
  }
  return runs;
}

/// So many places of a line, sorted: those nearest to any that is marked, and among equals those
/// nearest to the first.
std::vector<int> places_about(const std::vector<int>& marked, int nodes, int count) {
  std::vector<int> remoteness(nodes, nodes);
  for (const int place : marked) remoteness[place] = 0;
  for (int place = 1; place < nodes; ++place)
    remoteness[place] = std::min(remoteness[place], remoteness[place - 1] + 1);
  for (int place = nodes - 2; place >= 0; --place)
    remoteness[place] = std::min(remoteness[place], remoteness[place + 1] + 1);
  std::vector<int> places(nodes);
  std::iota(places.begin(), places.end(), 0);
  if (count == nodes) return places;
  std::ranges::nth_element(places, places.begin() + count, {}, [&](int place) {
    return std::array{remoteness[place], std::abs(place - marked.front()), place};
  });
  places.resize(count);
  std::ranges::sort(places);
  return places;
}

}  // namespace

NetworkView::NetworkView(Network network, std::vector<std::vector<double>> mixes,
                         std::size_t points, bool as_line)
    : network_(std::move(network)),
      mixes_(std::move(mixes)),
      hops_(route_hops(network_)),
      as_line_(as_line && (network_.topology().nodes().positions.empty() ||
                           network_.node_count() > most_page_nodes)),
      numbers_(network_.node_count()),
      nodes_(numbers_.size()),
      most_drawn_(network_.node_count()) {
  std::iota(nodes_.begin(), nodes_.end(), 0);
  if (as_line_) std::ranges::copy(network_.topology().line_order(), nodes_.begin());
  if (as_line_ || too_large()) {
    const auto affordable =
        static_cast<int>(std::clamp<std::size_t>(most_duty_factors / points, 20, 200));
    most_drawn_ = std::min(network_.node_count(), affordable);
  }
  for (std::size_t number = 0; number < nodes_.size(); ++number)
    numbers_[nodes_[number]] = static_cast<int>(number);
}

void NetworkView::draw(const Point& point, double width, Page& page) const {
  if (!as_line_ && !too_large())
    page.network(draw_in_svg(changing_picture(network_, point, width)));
}

int NetworkView::number_of(Hop hop) const {
  if (!as_line_) return static_cast<int>(std::ranges::lower_bound(hops_, hop) - hops_.begin());
  return numbers_[hop.from] + (numbers_[hop.to] > numbers_[hop.from] ? 0 : network_.node_count());
}

bool NetworkView::too_large() const { return !as_line_ && network_.node_count() > most_page_nodes; }

Data NetworkView::source_data(int index) const {
  std::vector<int> route;
  if (!too_large()) {
    const Routing& routing = network_.routing();
    for (const FlowIndex carrier : routing.flows_of(index)) {
      const Flow& flow = routing.flows()[carrier];
      for (const NodeIndex next : flow.next) route.push_back(number_of({flow.node, next}));
    }
  }
  const auto share = [&](const std::vector<double>& mix) { return mix[index]; };
  return Data::record({{"name", shortened(network_.sources()[index].name, 60)},
                       {"rates", Data::list(mixes_, share)},
                       {"route", runs_of(std::move(route))}});
}

Data NetworkView::layout() const {
  const Topology& topology = network_.topology();
  const auto loads_of = [&](const std::vector<double>& mix) {
    if (too_large()) return Data(std::vector<double>{});
    const std::vector<double> flows = hop_flows(network_, hops_, mix);
    std::vector<double> loads(as_line_ ? 2 * nodes_.size() : hops_.size());
    for (std::size_t i = 0; i < hops_.size(); ++i) loads[number_of(hops_[i])] = flows[i];
    return Data::list(loads, Data::rounded);
  };
  const auto name = [&](NodeIndex node) { return shortened(topology.name_of(node), 60); };
  const auto origin = [&](const Source& source) { return numbers_[source.from]; };
  const bool plain = !topology.named() && (!as_line_ || topology.is_numbered_line());
  std::vector<int> listed(std::min({network_.source_count(), most_listed_sources,
                                    1 + most_listed_hops / network_.node_count()}));
  std::iota(listed.begin(), listed.end(), 0);
  return Data::record(
      {{"nodes", network_.node_count()},
       {"line", as_line_},
       {"names", plain ? Data() : Data::list(nodes_, name)},
       {"origins", Data::list(network_.sources(), origin)},
       {"sources", Data::list(listed, [&](int index) { return source_data(index); })},
       {"loads", Data::list(mixes_, loads_of)}});
}

Data NetworkView::state(const Point& point, const std::vector<double>& multiples) const {
  const Finding finding = finding_of(network_, point);
  std::vector<int> marked;
  const auto mark = [&](const std::vector<NodeIndex>& nodes) {
    std::vector<int> numbers;
    numbers.reserve(nodes.size());
    for (const NodeIndex node : nodes) numbers.push_back(marked.emplace_back(numbers_[node]));
    return runs_of(std::move(numbers));
  };
  const Data capped = mark(finding.capped_nodes);
  const Data whole = mark(finding.nodes);
  std::vector<int> links;
  for (const Hop hop : finding.links) {
    marked.insert(marked.end(), {numbers_[hop.from], numbers_[hop.to]});
    const bool routed = std::ranges::binary_search(hops_, hop);
    if (!too_large() && routed) links.push_back(number_of(hop));
  }
  if (marked.empty()) marked.push_back(0);
  const std::vector<int> drawn = places_about(marked, network_.node_count(), most_drawn_);
  const auto duty = [&](int number) { return Data::rounded(point.duty_factors[nodes_[number]]); };
  return Data::record({{"multiples", Data::list(multiples, Data::rounded)},
                       {"drawn", runs_of(drawn)},
                       {"duty", Data::list(drawn, duty)},
                       {"focus", marked.front()},
                       {"finding", bottleneck_remark(finding)},
                       {"links", runs_of(std::move(links))},
                       {"whole", whole},
                       {"capped", capped}});
}

}  // namespace tandemcap::io
