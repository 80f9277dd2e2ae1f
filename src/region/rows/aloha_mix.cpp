#include "region/rows/aloha_mix.hpp"

#include <algorithm>
#include <utility>

#include "network/name_order.hpp"
#include "region/rows/inequalities.hpp"
#include "region/rows/row_builder.hpp"
#include "region/rows/xor_pairs.hpp"

namespace tandemcap {
namespace {

std::vector<double> airtimes_by_flow(const Network& network, Timing timing,
                                     std::span<const double> rates,
                                     std::span<const double> duty_factors) {
  const Routing& routing = network.routing();
  std::vector<double> amounts = routing.loads(rates);
  RowBuilder builder(network, timing);
  for (const Flow& flow : routing.flows()) {
    builder.begin_row(flow.node);
    builder.add_term(amounts[routing.index_of(flow)], flow.next);
  }
  const Inequalities by_flow = std::move(builder).finish();
  const Contention contention(by_flow, duty_factors);
  // A neighbour that never stops makes an airtime infinite; the shares must still add up.
  constexpr double endless = 1e100;
  std::ranges::transform(by_flow.rows, amounts.begin(), [&](const Inequality& row) {
    return std::min(contention.airtime(row), endless);
  });
  return amounts;
}

}  // namespace

std::vector<AlohaMix> aloha_mixes(const Network& network, Scheme scheme,
                                  std::span<const double> rates,
                                  std::span<const double> duty_factors) {
  const Routing& routing = network.routing();
  const std::vector<double> airtimes =
      airtimes_by_flow(network, timing_of(scheme), rates, duty_factors);
  const std::span<const NodeIndex> order = network.topology().line_order();
  const std::vector<int> place_of = places_in(order);
  const bool xors = traits_of(scheme).sharing == Sharing::xor_pairs;

  std::vector<AlohaMix> mixes(network.node_count());
  for (const Flow& flow : routing.flows()) {
    AlohaMix& mix = mixes[flow.node];
    const double airtime = airtimes[routing.index_of(flow)];
    if (airtime == 0) continue;
    const std::optional<FlowIndex> opposite = xors ? opposite_of(flow, routing) : std::nullopt;
    if (opposite && airtimes[*opposite] > 0) {
      mix.coded += std::max(airtime, airtimes[*opposite]) / 2;
    } else if (order.empty() || flow.next.size() > 1) {
      (flow.previous ? mix.forwarded : mix.own_both) += airtime;
    } else {
      const Side side = link_of({place_of[flow.node], place_of[flow.next[0]]}).side;
      (!flow.previous ? mix.own[side] : xors ? mix.coded : mix.relayed[side]) += airtime;
    }
  }
  for (AlohaMix& mix : mixes) {
    const double total =
        mix.source() + mix.relayed.left + mix.relayed.right + mix.coded + mix.forwarded;
    if (total == 0) continue;
    for (double* part : {&mix.own_both, &mix.own.left, &mix.own.right, &mix.relayed.left,
                         &mix.relayed.right, &mix.coded, &mix.forwarded}) {
      *part /= total;
    }
  }
  return mixes;
}

}  // namespace tandemcap
