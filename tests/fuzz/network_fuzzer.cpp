#include "fuzzer.hpp"
#include "tandemcap/io/readers.hpp"
#include "tandemcap/io/writers.hpp"

// A network that is accepted survives being written and read again.
void tandemcap::fuzz::try_input(const std::string& bytes) {
  io::Warnings warnings;
  const auto network = accepted([&] { return io::read_network({bytes, "input"}, warnings); });
  if (!network || network->source_count() > 1000) return;
  require(io::read_network({io::to_json(*network), "output"}, warnings) == *network);
}
