#include "coding/reed_solomon.hpp"

#include <algorithm>
#include <stdexcept>
#include <vector>

#include "coding/decoding_steps.hpp"
#include "coding/transform.hpp"
#include "tandemcap/core/modulo.hpp"

namespace tandemcap {

PacketBlock encode(const PacketBlock& message, std::int64_t length) {
  if (length > field::size) throw std::invalid_argument("a codeword has at most 65536 packets");
  // Basis polynomials from the next power of two on vanish at all of these points.
  const std::int64_t used = std::min(message.count(), power_of_two_from(length));
  if (used == 0) return PacketBlock(length, message.packet_bytes());
  const std::int64_t size = power_of_two_from(used);
  PacketBlock codeword =
      PacketBlock::unfilled(ceil_div(length, size) * size, message.packet_bytes());
  // A short message is padded in the first block, which is therefore overwritten last.
  const bool padded = used < size;
  if (padded) {
    codeword.copy(0, message, 0, used);
    codeword.clear(used, size - used);
  }
  for (std::int64_t first = codeword.count() - size; first >= 0; first -= size) {
    evaluate_at(padded ? codeword : message, codeword, first, size, length);
  }
  codeword.truncate(length);
  return codeword;
}

/// With L vanishing at the erasures, f L is known at all `outer_size` points, and its derivative is
/// f L' at an erasure. That gives f at as many first points as it has coefficients.
struct ErasureDecoder::Locator {
  std::int64_t message_packets = 0;
  std::int64_t inner_size = 0;
  std::int64_t outer_size = 0;
  std::vector<std::int32_t> positions;
  std::vector<ScaledCopy> times_locator;
  std::vector<ScaledCopy> over_derivative;
};

std::optional<ErasureDecoder> ErasureDecoder::create(std::span<const std::int32_t> received,
                                                     std::int64_t message_packets) {
  if (std::ssize(received) < message_packets) return std::nullopt;
  auto locator = std::make_shared<Locator>();
  locator->message_packets = message_packets;
  locator->inner_size = power_of_two_from(message_packets);
  locator->outer_size = power_of_two_from(received[message_packets - 1] + 1);
  // Survivors among the inner points are free; beyond them, only as many as it takes.
  const auto inner_end = std::ranges::lower_bound(received, locator->inner_size);
  received = received.first(std::max(message_packets, inner_end - received.begin()));
  locator->positions.assign(received.begin(), received.end());

  std::vector<std::uint16_t> logarithms(locator->outer_size, 1);
  for (const std::int32_t position : received) logarithms[position] = 0;
  find_locators(logarithms, 1);
  std::int32_t rank = 0;
  for (std::int32_t point = 0; point < locator->outer_size; ++point) {
    const std::uint32_t logarithm = logarithms[point];
    if (rank < std::ssize(received) && received[rank] == point) {
      locator->times_locator.push_back({point, rank++, field::power(logarithm)});
    } else if (point < message_packets) {
      locator->over_derivative.push_back({point, point, field::power(field::order - logarithm)});
    }
  }
  return ErasureDecoder(std::move(locator));
}

std::int64_t ErasureDecoder::message_packets() const { return locator_->message_packets; }

std::span<const std::int32_t> ErasureDecoder::positions() const { return locator_->positions; }

PacketBlock ErasureDecoder::decode(const PacketBlock& survivors) const {
  const Locator& locator = *locator_;
  PacketBlock work(locator.outer_size, survivors.packet_bytes());
  if (!locator.over_derivative.empty()) {
    copy_scaled(work, survivors, locator.times_locator);
    interpolate_in_place(work, 0, locator.outer_size, locator.positions.back() + 1);
    differentiate_in_place(work, locator.outer_size, locator.inner_size);
    evaluate_at(work, work, 0, locator.inner_size, locator.over_derivative.back().to + 1);
    copy_scaled(work, work, locator.over_derivative);
  }
  for (const ScaledCopy& survivor : locator.times_locator) {
    if (survivor.to >= locator.message_packets) break;
    work.copy_packet(survivor.to, survivors, survivor.from);
  }
  values_to_coefficients(work, locator.message_packets);
  return work;
}

std::string_view codec_instruction_set() { return transform_target(); }

}  // namespace tandemcap
