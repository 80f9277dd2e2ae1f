#include "simulation/schemes/tdma/tdma_block.hpp"

#include <algorithm>
#include <bit>
#include <limits>

#include "coding/reed_solomon.hpp"

namespace tandemcap {
namespace {

constexpr int element_bits = std::numeric_limits<field::Element>::digits;
constexpr int payload_elements = sizeof(Payload) / sizeof(field::Element);

PacketBlock block_of(std::span<const Payload> payloads) {
  PacketBlock block(std::ssize(payloads));
  for (std::int64_t packet = 0; packet < block.count(); ++packet) {
    for (int i = 0; i < payload_elements; ++i)
      block.set_element(packet, i,
                        static_cast<field::Element>(payloads[packet] >> i * element_bits));
  }
  return block;
}

Payload payload_in(const PacketBlock& block, std::int64_t packet) {
  Payload payload = 0;
  for (int i = 0; i < payload_elements; ++i)
    payload |= Payload{block.element(packet, i)} << i * element_bits;
  return payload;
}

}  // namespace

TdmaCodeword::TdmaCodeword(std::span<const Payload> message) : only_(message.front()) {
  if (message.size() > 1) message_ = block_of(message);
}

Payload TdmaCodeword::at(std::int64_t position) {
  if (message_.count() == 0) return only_;
  if (position >= packets_.count()) {
    const auto least = static_cast<std::uint64_t>(std::max(position, message_.count()) + 1);
    packets_ = encode(message_, static_cast<std::int64_t>(std::bit_ceil(least)));
  }
  return payload_in(packets_, position);
}

void decode_block(std::span<const std::int32_t> positions, std::span<Payload> packets) {
  if (packets.size() == 1) return;
  const std::optional<ErasureDecoder> decoder =
      ErasureDecoder::create(positions, std::ssize(packets));
  if (!decoder) return;
  const PacketBlock message = decoder->decode(block_of(packets));
  for (std::int64_t packet = 0; packet < std::ssize(packets); ++packet)
    packets[packet] = payload_in(message, packet);
}

}  // namespace tandemcap
