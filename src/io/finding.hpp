#pragma once

#include <string>
#include <vector>

#include "tandemcap/region/point.hpp"
#include "tandemcap/region/route_search.hpp"

namespace tandemcap::io {

/// What holds a rate down: the one finding that text, pictures and pages all show. A cap that binds
/// is blamed before a whole node, and a node before links, so only one of the lists is filled.
struct Finding {
  std::vector<NodeIndex> capped_nodes;
  std::vector<NodeIndex> nodes;
  /// All of them, however many.
  std::vector<Hop> links;
  /// Such as "links 1->2 and 2->3": it completes "The bottleneck is". Names are not escaped.
  std::string clause;
};

Finding finding_of(const Network& network, const Point& point);

/// What the search for routes found, in a sentence without its full stop.
std::string route_gain_text(const Network& network, const RouteGain& gain);

}  // namespace tandemcap::io
