#include "coding/steered_code.hpp"

#include <algorithm>
#include <initializer_list>

namespace tandemcap {
namespace {

/// Hands out the packets of some extents in order.
class Stock {
 public:
  explicit Stock(std::span<const Extent> extents) : rest_(extents) { take(0); }

  [[nodiscard]] bool empty() const { return next_.count == 0; }
  [[nodiscard]] Extent next() const { return next_; }
  void take(std::int64_t count) {
    next_ = {next_.first + count, next_.count - count};
    for (; next_.count == 0 && !rest_.empty(); rest_ = rest_.subspan(1)) next_ = rest_.front();
  }

 private:
  std::span<const Extent> rest_;
  Extent next_;
};

/// Until the packets or the places run out.
void fill(Stock& packets, Stock& places, std::initializer_list<Route*> routes) {
  while (!packets.empty() && !places.empty()) {
    const std::int64_t count = std::min(packets.next().count, places.next().count);
    for (Route* route : routes)
      route->packets.add(packets.next().first, places.next().first, count);
    packets.take(count);
    places.take(count);
  }
}

}  // namespace

Placement place_packets(const Audiences& wanted, const Audiences& heard) {
  Placement placement;
  Stock common(wanted.both);
  Stock shared(heard.both);
  fill(common, shared, {&placement.left, &placement.right});

  const auto serve = [&](Route& route, Stock packets, Stock places) {
    Stock repeated = common;
    fill(repeated, places, {&route});
    fill(packets, places, {&route});
    fill(packets, shared, {&route});
    route.complete = repeated.empty() && packets.empty();
  };
  serve(placement.left, Stock(wanted.left), Stock(heard.left));
  serve(placement.right, Stock(wanted.right), Stock(heard.right));
  return placement;
}

}  // namespace tandemcap
