#include "coding/nested_code.hpp"

#include <algorithm>

namespace tandemcap {

PacketBlock encode_nested(const PacketBlock& own, const PacketBlock& one_way,
                          const PacketBlock& other_way, std::int64_t length) {
  PacketBlock message(own.count() + std::max(one_way.count(), other_way.count()),
                      own.packet_bytes());
  message.copy(0, own, 0, own.count());
  message.copy(own.count(), one_way, 0, one_way.count());
  message.add(own.count(), other_way, 0, other_way.count());
  return encode(message, length);
}

PacketBlock decode_nested(const ErasureDecoder& decoder, PacketBlock survivors,
                          std::int64_t own_packets, const PacketBlock& known) {
  // Only the known packets that reach past the wanted ones raise the degree, so only they have to
  // be cancelled on the air. The rest come off after decoding, which costs no transform.
  const std::int64_t overlap = std::min(known.count(), decoder.message_packets() - own_packets);
  if (overlap < known.count()) {
    PacketBlock excess(own_packets + known.count(), survivors.packet_bytes());
    excess.copy(own_packets + overlap, known, overlap, known.count() - overlap);
    const std::span<const std::int32_t> positions = decoder.positions();
    const PacketBlock on_air = encode(excess, positions.back() + 1);
    PacketBlock heard = PacketBlock::unfilled(survivors.count(), survivors.packet_bytes());
    for (std::int64_t i = 0; i < heard.count(); ++i) heard.copy_packet(i, on_air, positions[i]);
    survivors.add(0, heard, 0, heard.count());
  }
  PacketBlock message = decoder.decode(survivors);
  message.add(own_packets, known, 0, overlap);
  return message;
}

}  // namespace tandemcap
