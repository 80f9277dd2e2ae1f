#include "fuzzer.hpp"
#include "tandemcap/io/readers.hpp"
#include "tandemcap/io/writers.hpp"

// Sequences that are accepted survive both of the formats that they are written in.
void tandemcap::fuzz::try_input(const std::string& bytes) {
  const auto schedule = accepted([&] { return io::read_sequences({bytes, "input"}); });
  if (!schedule) return;
  const io::SequenceReport report{*schedule};
  for (const std::string& text : {io::to_json(report), io::to_text(report)}) {
    const Schedule again = io::read_sequences({text, "output"});
    require(again.period == schedule->period && again.sequences == schedule->sequences);
  }
}
