#include "simulation/measure/run.hpp"

#include <algorithm>
#include <deque>
#include <utility>

#include "simulation/measure/checker.hpp"

namespace tandemcap {
namespace {

/// Feeds the engine its workload, and counts what comes of it.
class Runner final : public Observer {
 public:
  Runner(const Network& network, std::span<Node* const> nodes, const Workload& workload,
         const RunSetup& setup)
      : network_(&network),
        workload_(&workload),
        setup_(&setup),
        checker_(network, workload.random_for(Workload::Purpose::data)),
        restart_random_(workload.random_for(Workload::Purpose::restarts)),
        data_(setup.data_bytes),
        recent_(setup.duty_window ? nodes.size() : 0),
        counts_{.sent = std::vector<std::int64_t>(nodes.size()),
                .busiest_window = std::vector<std::int64_t>(nodes.size())},
        engine_(network, nodes, setup.engine, workload.random_for(Workload::Purpose::engine),
                *this) {}

  RunCounts run(const Execution& execution) {
    counts_.jammed = !feed(execution) || !engine_.run_until_idle();
    for (int source = 0; source < network_->source_count(); ++source)
      counts_.offered.push_back(checker_.made(source));
    counts_.checked = checker_.checked();
    counts_.errors = checker_.errors();
    counts_.slots = engine_.slots();
    return std::move(counts_);
  }

  void aired(const Airing& airing) override {
    if (airing.start < workload_->slots) ++counts_.sent[airing.sender];
    if (setup_->duty_window) count_in_window(airing, *setup_->duty_window);
    if (setup_->on_airing) setup_->on_airing(airing);
  }

  void handed_over(NodeIndex node, int source, Bytes data, double time) override {
    const std::optional<double> made = checker_.check(node, source, data);
    if (made && setup_->on_delivery) setup_->on_delivery({source, *made, time - *made});
  }

 private:
  /// A source keeps time by its node's clock.
  [[nodiscard]] Offers offers_by_own_clocks() const {
    Workload own = *workload_;
    for (int source = 0; source < network_->source_count(); ++source)
      own.cadences[source].gap *= engine_.slot_of(network_->sources()[source].from);
    return Offers(own);
  }

  /// False if the run jams first. This is half of its progress; emptying may be as much again.
  bool feed(const Execution& execution) {
    Offers offers = offers_by_own_clocks();
    double reported = 0;
    draw_restart();
    while (const std::optional<Offer> offer = offers.next()) {
      if (!restart_until(offer->time) || !engine_.run_until(offer->time)) return false;
      for (std::int64_t i = 0; i < offer->packets; ++i) {
        checker_.make(offer->source, engine_.slots(), data_);
        engine_.offer(network_->sources()[offer->source].from, offer->source, data_);
      }
      if (offer->time - reported < workload_->slots / 100) continue;
      execution.advance((offer->time - reported) / workload_->slots / 2);
      reported = offer->time;
    }
    return restart_until(workload_->slots);
  }

  /// Each falls anywhere in its own equal part of the run.
  void draw_restart() {
    next_restart_.reset();
    if (restarts_ == workload_->restarts) return;
    const double part = workload_->slots / static_cast<double>(workload_->restarts);
    next_restart_ = (static_cast<double>(restarts_++) + restart_random_.uniform()) * part;
  }

  bool restart_until(double time) {
    for (; next_restart_ && *next_restart_ <= time; draw_restart()) {
      if (!engine_.run_until(*next_restart_)) return false;
      engine_.restart(static_cast<NodeIndex>(restart_random_.below(network_->node_count())));
    }
    return true;
  }

  void count_in_window(const Airing& airing, double window) {
    std::deque<double>& recent = recent_[airing.sender];
    recent.push_back(airing.start);
    // The margin keeps rounding from counting a packet that begins just as the window ends.
    while (airing.start - recent.front() > window - 1e-3) recent.pop_front();
    std::int64_t& busiest = counts_.busiest_window[airing.sender];
    busiest = std::max(busiest, std::ssize(recent));
  }

  const Network* network_;
  const Workload* workload_;
  const RunSetup* setup_;
  Checker checker_;
  Random restart_random_;
  std::int64_t restarts_ = 0;
  std::optional<double> next_restart_;
  std::vector<std::uint8_t> data_;
  /// By node: when its packets within the last duty window began.
  std::vector<std::deque<double>> recent_;
  RunCounts counts_;
  /// Last, since a node may use its radio as it starts.
  Engine engine_;
};

}  // namespace

RunCounts run_nodes(const Network& network, std::span<Node* const> nodes, const Workload& workload,
                    const RunSetup& setup, const Execution& execution) {
  return Runner(network, nodes, workload, setup).run(execution);
}

}  // namespace tandemcap
