// The least time T in which lengths x for the kinds of slot serve every demand, with no node
// sending for more than cap * T; the rate is 1 / T. There is a column for each kind, so they are
// generated.
//
// Give each demand a price p and each node a charge c, and let W be the most that one slot is worth
// after its charges. Over a unit of time a schedule then earns at most W + cap sum c, and a rate t
// needs t sum p * time. That bounds t for any prices, and is tight at the program's own.

#include "region/tdma/best_schedule.hpp"

#include <algorithm>
#include <functional>
#include <limits>
#include <numeric>
#include <utility>

#include "region/solve/linear_program.hpp"
#include "region/tdma/best_slot.hpp"
#include "region/tdma/slot_pool.hpp"
#include "tandemcap/core/interrupt.hpp"
#include "tandemcap/core/random.hpp"

namespace tandemcap {
namespace {

/// Roughly nanoseconds: a step of the search for a slot, or an entry that a simplex step visits.
constexpr std::int64_t most_schedule_steps = 4'000'000'000;
constexpr std::int64_t quick_search_steps = 300'000;
constexpr std::int64_t full_search_steps = 100'000'000;
/// With more demands the schedule is a colouring, and the bound a clique.
constexpr int most_programmed_demands = 5'000;
constexpr double wanted_schedule_gap = 1e-10;

class ColumnGeneration {
 public:
  explicit ColumnGeneration(const Demands& demands)
      : demands_(demands), pool_(demands), all_(demands.count()) {
    std::iota(all_.begin(), all_.end(), 0);
    bound_by_nodes();
    bound_by_clique();
    seed();
    if (open() && demands.count() <= most_programmed_demands) generate();
  }

  [[nodiscard]] TdmaSchedule schedule() const { return pool_.schedule(lengths_); }
  [[nodiscard]] double upper_bound() const { return upper_; }
  /// Those of the bound.
  [[nodiscard]] const SlotPrices& prices() const { return prices_; }

 private:
  [[nodiscard]] bool open() const { return upper_ * time_ > 1 + wanted_schedule_gap; }

  /// Falling.
  template <class Key>
  [[nodiscard]] std::vector<DemandIndex> sorted_by(const Key& key) const {
    std::vector<DemandIndex> order = all_;
    std::ranges::stable_sort(order, std::greater{}, key);
    return order;
  }

  [[nodiscard]] SlotPrices no_prices() const {
    return {std::vector<double>(demands_.count()), std::vector<double>(demands_.nodes)};
  }

  void offer(std::vector<double> lengths) {
    const double time = pool_.complete(lengths);
    if (time >= time_) return;
    time_ = time;
    lengths_ = std::move(lengths);
  }

  /// Greedy schedules, which on regular networks are often the best. There the program is at its
  /// most degenerate, and would take longest.
  void seed() {
    const auto by = [&](const auto& key) {
      return sorted_by([&](DemandIndex d) { return key(demands_.demands[d]); });
    };
    std::vector<std::vector<DemandIndex>> orders{
        by([](const HopDemand& d) { return d.time; }),
        by([](const HopDemand& d) { return d.link; }),
        by([](const HopDemand& d) { return d.link.reversed(); })};
    for (std::size_t o = 1; o < 3; ++o) {
      std::vector<DemandIndex> rising(orders[o].rbegin(), orders[o].rend());
      orders.push_back(std::move(rising));
    }
    constexpr int most_finely_covered = 1'000;
    for (const SlotPool::Lasting lasting :
         {SlotPool::Lasting::longest, SlotPool::Lasting::shortest}) {
      if (lasting == SlotPool::Lasting::shortest && demands_.count() > most_finely_covered) return;
      for (const std::vector<DemandIndex>& order : orders) {
        if (open()) offer(pool_.cover(order, lasting));
      }
    }
  }

  BestSlot bound_with(const SlotPrices& prices, std::int64_t most_steps) {
    BestSlot best = best_slot(demands_, prices, most_steps);
    steps_ += 4 * best.steps;
    double needed = 0;
    for (const DemandIndex d : all_) needed += prices.demands[d] * demands_.demands[d].time;
    const double charges = std::accumulate(prices.nodes.begin(), prices.nodes.end(), 0.0);
    const double bound = (best.bound + demands_.max_duty * charges) / needed * (1 + 1e-12);
    if (bound < upper_) {
      upper_ = bound;
      prices_ = prices;
    }
    return best;
  }

  [[nodiscard]] DemandIndex longest_of(const SendMode& mode) const {
    return std::ranges::max(mode.demands, {},
                            [&](DemandIndex d) { return demands_.demands[d].time; });
  }

  /// The busiest node under its cap.
  void bound_by_nodes() {
    std::vector<double> busy(demands_.nodes);
    for (const SendMode& mode : demands_.modes)
      busy[mode.node] += demands_.demands[longest_of(mode)].time;
    const auto busiest = static_cast<NodeIndex>(std::ranges::max_element(busy) - busy.begin());
    SlotPrices prices = no_prices();
    prices.nodes[busiest] = demands_.max_duty < 1 ? 1 : 0;
    for (const SendMode& mode : demands_.modes)
      prices.demands[longest_of(mode)] = mode.node == busiest ? 1 : 0;
    bound_with(prices, quick_search_steps);
  }

  /// Demands that all conflict, the longest first.
  void bound_by_clique() {
    const std::vector<DemandIndex> order =
        sorted_by([&](DemandIndex d) { return demands_.demands[d].time; });
    std::vector<DemandIndex> clique;
    std::int64_t tests = 300'000'000;
    const auto conflicts = [&](DemandIndex one, DemandIndex other) {
      const HopDemand& a = demands_.demands[one];
      const HopDemand& b = demands_.demands[other];
      --tests;
      if (a.link.from == b.link.from || a.zone == b.zone) return a.mode != b.mode;
      return std::ranges::binary_search(demands_.zone_of(one), b.link.from) ||
             std::ranges::binary_search(demands_.zone_of(other), a.link.from);
    };
    for (auto d = order.begin(); d != order.end() && tests > 0; ++d) {
      if (std::ranges::all_of(clique, [&](DemandIndex other) { return conflicts(*d, other); }))
        clique.push_back(*d);
    }
    SlotPrices prices = no_prices();
    for (const DemandIndex d : clique) prices.demands[d] = 1;
    bound_with(prices, quick_search_steps);
  }

  /// The program's rows are the demands, then time, then the nodes if they have a cap. Its first
  /// column is T.
  void generate() {
    const int time_row = demands_.count();
    const int capped = demands_.max_duty < 1 ? demands_.nodes : 0;
    const double unit = std::ranges::max(demands_.demands, {}, &HopDemand::time).time;
    std::vector<double> limits(time_row + 1 + capped);
    for (const DemandIndex d : all_) limits[d] = -demands_.demands[d].time / unit;
    LinearProgram program(limits);
    std::vector<LinearProgram::Entry> entries{{time_row, -1}};
    for (NodeIndex node = 0; node < capped; ++node)
      entries.push_back({time_row + 1 + node, -demands_.max_duty});
    program.add_column(1, entries);

    std::int64_t size = std::ssize(limits);
    for (std::size_t known = 0;
         open() && steps_ < most_schedule_steps && known < pool_.columns().size();) {
      poll_interrupt();
      for (; known < pool_.columns().size(); ++known) {
        const SlotPool::Column& column = pool_.columns()[known];
        entries = {{time_row, 1}};
        for (const DemandIndex d : column.served) entries.push_back({d, -1});
        for (const ModeIndex mode : column.slot) {
          if (capped > 0) entries.push_back({time_row + 1 + demands_.modes[mode].node, 1});
        }
        program.add_column(0, entries);
        size += std::ssize(entries);
      }
      const std::int64_t step_size = 2 * size + 40 * std::ssize(limits);
      const int taken =
          program.solve(static_cast<int>(1 + (most_schedule_steps - steps_) / step_size));
      steps_ += (20 + taken) * step_size;

      std::vector<double> lengths(known);
      for (std::size_t c = 0; c < known; ++c)
        lengths[c] = unit * program.value(static_cast<int>(c) + 1);
      std::ranges::replace_if(
          lengths, [&](double length) { return length < 1e-14 * unit; }, 0.0);
      const auto price = [&](int row) {
        return program.price(row) > 1e-12 ? program.price(row) : 0;
      };
      SlotPrices prices = no_prices();
      for (const DemandIndex d : all_) prices.demands[d] = price(d);
      for (NodeIndex node = 0; node < capped; ++node)
        prices.nodes[node] = price(time_row + 1 + node);
      offer(lengths);
      add_columns(prices, program.price(time_row));
    }
  }

  /// Adds slots that are worth more than the time that they take.
  void add_columns(const SlotPrices& prices, double price_of_time) {
    const std::size_t before = pool_.columns().size();
    const auto consider = [&](std::vector<DemandIndex> order) {
      // Demands without a price fill what room is left, since they may have one next.
      std::vector<DemandIndex> rest = all_;
      std::erase_if(rest,
                    [&](DemandIndex d) { return prices.nodes[demands_.demands[d].link.from] > 0; });
      if (!rest.empty())
        std::rotate(rest.begin(), rest.begin() + random_.below(std::ssize(rest)), rest.end());
      if (random_.below(2) == 0) std::ranges::reverse(rest);
      order.insert(order.end(), rest.begin(), rest.end());
      const SlotModes slot = pool_.greedy(order);
      double worth = -price_of_time;
      for (const DemandIndex d : pool_.served_by(slot)) worth += prices.demands[d];
      for (const ModeIndex mode : slot) worth -= prices.nodes[demands_.modes[mode].node];
      if (worth > 1e-11) pool_.add(slot);
      steps_ += 100 * std::ssize(all_);
    };
    const std::vector<DemandIndex> best = bound_with(prices, quick_search_steps).served;
    for (int variant = 0; variant < 6; ++variant) {
      if (variant < 2) consider(best);
      std::vector<double> appeal = prices.demands;
      for (double& each : appeal) each *= variant == 0 ? 1 : 0.5 + random_.uniform();
      std::vector<DemandIndex> order = sorted_by([&](DemandIndex d) { return appeal[d]; });
      std::erase_if(order, [&](DemandIndex d) {
        return prices.demands[d] <= prices.nodes[demands_.demands[d].link.from];
      });
      consider(order);
    }
    if (open() && pool_.columns().size() == before)
      consider(bound_with(prices, full_search_steps).served);
  }

  const Demands& demands_;
  SlotPool pool_;
  std::vector<DemandIndex> all_;
  Random random_{1};
  std::int64_t steps_ = 0;

  std::vector<double> lengths_;
  double time_ = std::numeric_limits<double>::infinity();
  SlotPrices prices_;
  double upper_ = std::numeric_limits<double>::infinity();
};

}  // namespace

ScheduleSolution best_schedule(const Network& network, Scheme scheme,
                               std::span<const double> direction) {
  const std::vector<double> loads = network.routing().loads(direction);
  const Demands demands(scheme, network, loads);
  const ColumnGeneration search(demands);
  ScheduleSolution found{search.schedule(),
                         0,
                         search.upper_bound(),
                         std::vector<double>(loads.size()),
                         std::vector<double>(network.topology().links().size()),
                         {}};
  found.rate = carried_rate(network, direction, found.schedule);

  const SlotPrices& prices = search.prices();
  double total = 0;
  for (DemandIndex d = 0; d < demands.count(); ++d)
    total += prices.demands[d] * demands.demands[d].time;
  for (DemandIndex d = 0; d < demands.count(); ++d) {
    const HopDemand& demand = demands.demands[d];
    found.link_weights[network.topology().find_link(demand.link).value()] +=
        prices.demands[d] * demand.time / total;
    for (const FlowIndex flow : demand.flows)
      found.flow_prices[flow] +=
          prices.demands[d] / (1 - network.loss_on(demand.link)) / (total * found.upper_bound);
  }
  for (NodeIndex node = 0; node < demands.nodes; ++node) {
    if (prices.nodes[node] > 0) found.capped_nodes.push_back(node);
  }
  return found;
}

}  // namespace tandemcap
