// Each codec turns k packets of 1 KiB into 2k, on one thread. Rates count source bytes.

#include <benchmark/benchmark.h>
#include <isa-l/erasure_code.h>
#include <jerasure.h>
#include <reed_sol.h>

#include <cstdlib>
#include <memory>

#include "coding/reed_solomon.hpp"
#include "core/random.hpp"
#include "support/packets.hpp"

namespace tandemcap {
namespace {

constexpr int packet_bytes = 1024;

int message_packets(const benchmark::State& state) { return static_cast<int>(state.range(0)); }

template <class Work>
void measure(benchmark::State& state, const Work& work) {
  while (state.KeepRunning()) work();
  state.counters["source_MB"] = {message_packets(state) * packet_bytes / 1e6,
                                 benchmark::Counter::kIsIterationInvariantRate};
}

PacketBlock random_message(int packets) {
  Random random(1);
  return test::random_block(random, packets, packet_bytes);
}

/// A codeword with a random half erased: the most that it can lose.
struct Reception {
  explicit Reception(int packets) : message(random_message(packets)) {
    Random random(2);
    positions = test::random_positions(random, packets, 2 * packets);
    survivors = test::pick(encode(message, 2 * packets), positions);
  }
  [[nodiscard]] ErasureDecoder decoder() const {
    return ErasureDecoder::create(positions, message.count()).value();
  }

  PacketBlock message;
  std::vector<std::int32_t> positions;
  PacketBlock survivors;
};

/// The peers are systematic: they write k parity packets beside k of data.
template <class Byte>
struct Stripe {
  explicit Stripe(int packets) : bytes(2 * packets * packet_bytes) {
    Random random(1);
    for (Byte& byte : bytes) byte = static_cast<Byte>(random.next());
    for (int i = 0; i < packets; ++i) {
      data.push_back(&bytes[i * packet_bytes]);
      parity.push_back(&bytes[(packets + i) * packet_bytes]);
    }
  }
  std::vector<Byte> bytes;
  std::vector<Byte*> data;
  std::vector<Byte*> parity;
};

void time_encode(benchmark::State& state) {
  const PacketBlock message = random_message(message_packets(state));
  measure(state, [&] { benchmark::DoNotOptimize(encode(message, 2 * message.count())); });
}

void time_decode(benchmark::State& state) {
  const Reception reception(message_packets(state));
  const ErasureDecoder decoder = reception.decoder();
  if (decoder.decode(reception.survivors) != reception.message) state.SkipWithError("wrong bytes");
  measure(state, [&] { benchmark::DoNotOptimize(decoder.decode(reception.survivors)); });
}

void time_locate_and_decode(benchmark::State& state) {
  const Reception reception(message_packets(state));
  measure(state,
          [&] { benchmark::DoNotOptimize(reception.decoder().decode(reception.survivors)); });
}

void time_jerasure(benchmark::State& state) {
  constexpr int field_bits = 16;
  const int k = message_packets(state);
  Stripe<char> stripe(k);
  // Building the matrix takes seconds, and the function is called several times.
  static const std::unique_ptr<int, decltype(&std::free)> matrix(
      reed_sol_vandermonde_coding_matrix(k, k, field_bits), &std::free);
  measure(state, [&] {
    jerasure_matrix_encode(k, k, field_bits, matrix.get(), stripe.data.data(), stripe.parity.data(),
                           packet_bytes);
  });
}

void time_isal(benchmark::State& state) {
  const int k = message_packets(state);
  Stripe<unsigned char> stripe(k);
  std::vector<unsigned char> matrix(2 * k * k);
  std::vector<unsigned char> tables(32 * k * k);
  gf_gen_cauchy1_matrix(matrix.data(), 2 * k, k);
  ec_init_tables(k, k, &matrix[k * k], tables.data());
  measure(state, [&] {
    ec_encode_data(packet_bytes, k, k, tables.data(), stripe.data.data(), stripe.parity.data());
  });
}

BENCHMARK(time_jerasure)->Name("codec/jerasure")->Arg(512);
BENCHMARK(time_isal)->Name("codec/isal")->Arg(64);
BENCHMARK(time_encode)->Name("codec/encode")->Arg(64)->Arg(512);
BENCHMARK(time_decode)->Name("codec/decode")->Arg(64)->Arg(512);
BENCHMARK(time_locate_and_decode)->Name("codec/locate_and_decode")->Arg(512);

}  // namespace
}  // namespace tandemcap
