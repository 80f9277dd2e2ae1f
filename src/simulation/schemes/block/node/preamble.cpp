#include "simulation/schemes/block/node/preamble.hpp"

#include <algorithm>
#include <cstdlib>

namespace tandemcap {
namespace {

// Fields of 16 bits, from the first byte on: the lane, then the place's low and high halves.
constexpr Payload field_mask = 0xFFFF;

Payload mark_of(std::int64_t lane, std::int64_t place) {
  const auto number = static_cast<Payload>(place);
  return static_cast<Payload>(lane + 1) << 48U | (number & field_mask) << 32U |
         (number >> 16U) << 16U;
}

int lane_in(Payload mark) { return static_cast<int>(mark >> 48U) - 1; }

std::int64_t place_in(Payload mark) {
  return static_cast<std::int64_t>((mark >> 32U & field_mask) | (mark >> 16U & field_mask) << 16U);
}

}  // namespace

void write_preamble(const Agreement& agreement, NodeIndex node, std::int64_t frame, Band band,
                    std::span<Payload> packets) {
  std::ranges::fill(packets, 0);
  if (!agreement.has_preamble()) return;
  const std::int64_t places = agreement.frames[node].size();
  const std::int64_t step = frame - Timetable::first_preamble;
  if (step < 0 || step > places) return;
  const Extent marked = step == 0 ? Extent{0, places} : Extent{step - 1, 1};
  for (std::int64_t place = marked.first; place < marked.end(); ++place) {
    for (std::int64_t i = 0; i < band.count; ++i)
      packets[place * band.count + i] =
          mark_of(band.first + i, agreement.preamble == Preamble::paper ? 0 : place);
  }
}

Ticks lag_from_header(const Plan& plan, const FrameSlots& sender, Ticks start,
                      const Header& header) {
  const Ticks length = frame_ticks(plan);
  const Ticks lag =
      start - start_of(plan, sender.slots[header.place], header.lane) - header.frame * length;
  return floor_mod(lag + length, Header::frame_modulus * length) - length;
}

std::optional<Ticks> PreambleReader::read(const Packet& packet) {
  const Plan& plan = agreement_->plan;
  const FrameSlots& frame = agreement_->frames[sender_];
  if (packet.header) return lag_from_header(plan, frame, packet.start, *packet.header);
  const int lane = lane_in(packet.payload);
  if (lane < 0) return std::nullopt;
  if (!first_mark_) first_mark_ = packet.start;

  // The first mark is in the first frame. The paper's marks its place again, that many frames on.
  const Ticks length = frame_ticks(plan);
  const Ticks since = packet.start - *first_mark_;
  std::int64_t place = place_in(packet.payload);
  if (agreement_->preamble == Preamble::paper) {
    if (since <= 0 || since % length != 0) return std::nullopt;
    place = since / length - 1;
  } else if (since != 0) {
    return std::nullopt;
  }
  // A packet that was put down to the wrong neighbour can say anything.
  if (lane >= plan.lanes() || place >= frame.size()) return std::nullopt;
  const Ticks lag =
      *first_mark_ - start_of(plan, frame.slots[place], lane) - Timetable::first_preamble * length;
  return std::abs(lag) < length ? std::optional(lag) : std::nullopt;
}

}  // namespace tandemcap
