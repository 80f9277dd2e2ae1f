#include <algorithm>

#include "../node/bench.hpp"
#include "fuzzer.hpp"

// A relay hears the input in pieces, each after a byte that says what to do with it. A fuzzer would
// never find a tag, so most pieces are given the right one, and so reach the decoder.
void tandemcap::fuzz::try_input(const std::string& bytes) {
  if (bytes.empty()) return;
  const test::BenchPlan tables(static_cast<std::uint8_t>(1 + (bytes[0] & 127)));
  test::BenchNode relay(tables.plan, 2);
  constexpr std::size_t packet_bytes = TANDEMCAP_FIXED_BYTES + 2 + 4;
  for (std::size_t at = 1; at < bytes.size();) {
    const auto order = static_cast<std::uint8_t>(bytes[at++]);
    const bool raw = (order & 7) == 7;
    const std::size_t length =
        std::min<std::size_t>(raw ? order >> 3 : packet_bytes, bytes.size() - at);
    test::Bytes packet(bytes.data() + at, bytes.data() + at + length);
    at += length;
    if (!raw && length == packet_bytes) {
      packet[0] = 1;
      // Nearby positions, small counts and the right source are what fill and solve the rows.
      if ((order & 8) == 0) packet[2] = packet[3] = packet[4] = 0;
      if ((order & 16) == 0)
        packet[5] = static_cast<std::uint8_t>(1 + packet[5] % tables.plan.window);
      if ((order & 32) == 0) packet[8] = 1;
      test::retag(packet, tables.plan.key);
    }
    relay.hear(packet);
    if ((order & 7) == 1) relay.send();
    if ((order & 7) == 2) require(relay.take_all().size() <= tables.plan.queue);
    if (order == 3) relay.start(static_cast<std::uint32_t>(at));
    require(relay.state.waiting.count <= tables.plan.queue);
  }
}
