#include "fuzzer.hpp"
#include "io/plan_writers.hpp"

// A plan of the stream code that is accepted exports the same node when it is read again.
void tandemcap::fuzz::try_input(const std::string& bytes) {
  io::Warnings warnings;
  const auto read = accepted([&] { return io::read_stream_plan({bytes, "input"}, warnings); });
  if (!read || !*read) return;
  const io::PlanReport& report = **read;
  require(!io::to_text(report).empty() && !io::to_csv(report).empty());

  const auto again = io::read_stream_plan({io::to_json(report), "output"}, warnings);
  require(again && again->stream.value().plan == report.stream.value().plan);
  if (again && report.setting.units.payload_bytes)
    require(io::to_c_header(*again) == io::to_c_header(report));
}
