#include "simulation/schemes/block/trial/block_checker.hpp"

#include <algorithm>
#include <utility>

namespace tandemcap {

BlockChecker::BlockChecker(const Agreement& agreement, const Offsets& offsets, Random random,
                           std::function<void(const BlockArrival&)> on_arrival)
    : agreement_(&agreement), offsets_(&offsets), on_arrival_(std::move(on_arrival)) {
  for (const Source& source : agreement.network.sources()) {
    payloads_.push_back(random.stream(payloads_.size()));
    tallies_.emplace_back(source.to.size());
  }
}

void BlockChecker::turn_to(Band band) {
  band_ = band;
  for (std::vector<Tally>& tallies : tallies_) {
    for (Tally& tally : tallies) tally.next_turn = 0;
  }
}

// A packet's bytes depend on its place among all the lanes, so bands make no difference to them.
void BlockChecker::supply(int source, std::int64_t generation, std::span<Payload> packets) const {
  if (generation < agreement_->first_generation[source]) return;
  Random random = payloads_[source].stream(generation).skipping(band_.first);
  for (std::size_t row = 0; row < packets.size(); row += band_.count) {
    for (Payload& packet : packets.subspan(row, band_.count)) packet = random.next();
    random = random.skipping(agreement_->plan.lanes() - band_.count);
  }
}

std::int64_t BlockChecker::count_right(const Delivery& delivery) const {
  Random random = payloads_[delivery.source].stream(delivery.generation).skipping(band_.first);
  const std::int64_t lanes = band_.count;
  const std::int64_t size =
      std::min(std::ssize(delivery.packets), agreement_->plan.packets[delivery.source] * lanes);
  std::int64_t right = 0;
  for (std::int64_t row = 0; row + lanes <= size; row += lanes) {
    for (std::int64_t at = row + delivery.lanes.first; at < row + delivery.lanes.end(); ++at)
      right += delivery.packets[at] == random.at(at) ? 1 : 0;
    random = random.skipping(agreement_->plan.lanes() - lanes);
  }
  return right;
}

// A generation is handed to its source at a steady rate, during the frame before it is sent.
Ticks BlockChecker::delay_of(const Delivery& delivery) const {
  const NodeIndex origin = agreement_->network.sources()[delivery.source].from;
  const std::int64_t frame = agreement_->timetable.first_data + delivery.generation - 1;
  return (*offsets_)[delivery.destination] + delivery.ready -
         ((*offsets_)[origin] + frame * frame_ticks(agreement_->plan));
}

void BlockChecker::deliver(const Delivery& delivery) {
  const std::vector<NodeIndex>& demanding = agreement_->network.sources()[delivery.source].to;
  const auto found = std::ranges::lower_bound(demanding, delivery.destination);
  if (found == demanding.end() || *found != delivery.destination) return;
  Tally& tally = tallies_[delivery.source][found - demanding.begin()];
  const std::int64_t turn = delivery.generation * band_.count + delivery.lanes.first;
  const std::int64_t due = agreement_->timetable.generations_due(
      agreement_->hops[delivery.source][found - demanding.begin()]);
  if (turn < tally.next_turn || delivery.generation >= due ||
      delivery.generation < agreement_->first_generation[delivery.source])
    return;
  tally.next_turn = turn + delivery.lanes.count;

  const std::int64_t right = count_right(delivery);
  tally.right += right;
  const std::int64_t wrong =
      agreement_->plan.packets[delivery.source] * delivery.lanes.count - right;
  tally.wrong += wrong;
  if (on_arrival_)
    on_arrival_(
        {delivery.source, delivery.generation, delivery.lanes, wrong == 0, delay_of(delivery)});
  if (delivery.generation >= due - Timetable::measured) tally.right_when_measured += right;
  if (right > 0) tally.longest_delay = std::max(tally.longest_delay, delay_of(delivery));
}

void BlockChecker::sum_up(TrialResult& result) const {
  const Plan& plan = agreement_->plan;
  for (int j = 0; j < agreement_->network.source_count(); ++j) {
    const Source& source = agreement_->network.sources()[j];
    const std::int64_t least =
        std::ranges::min(tallies_[j], {}, &Tally::right_when_measured).right_when_measured;
    result.achieved.push_back(Fraction{least, Timetable::measured * plan.slots()}.value());
    result.delay_slots.push_back(ceil_div(
        std::ranges::max(tallies_[j], {}, &Tally::longest_delay).longest_delay, ticks_per_slot));
    for (std::size_t d = 0; d < source.to.size(); ++d) {
      const NodeIndex destination = source.to[d];
      const Tally& tally = tallies_[j][d];
      const std::int64_t due = (agreement_->timetable.generations_due(agreement_->hops[j][d]) -
                                agreement_->first_generation[j]) *
                               plan.lanes() * plan.packets[j];
      result.packets_checked += due;
      result.packet_errors += result.frames.lost > 0 ? tally.wrong : due - tally.right;
      if (result.packet_errors == 0 || result.fault) continue;
      const std::vector<Hop> route = agreement_->network.route_of(j);
      const Hop last = *std::ranges::find(route, destination, &Hop::to);
      result.fault = Fault{.hop = last};
    }
  }
}

}  // namespace tandemcap
