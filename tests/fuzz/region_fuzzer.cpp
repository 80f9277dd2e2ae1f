#include "fuzzer.hpp"
#include "tandemcap/io/readers.hpp"
#include "tandemcap/io/writers.hpp"

// A region that is accepted has a rate for every source, and can be exported.
void tandemcap::fuzz::try_input(const std::string& bytes) {
  io::Warnings warnings;
  const auto region = accepted([&] { return io::read_region({bytes, "input"}, warnings); });
  if (!region) return;
  for (const Curve& curve : region->curves) {
    for (const Point& point : curve.points) {
      require(std::ssize(point.rates()) == region->network.source_count());
    }
  }
  require(!io::to_csv(*region).empty());
  if (region->axes.size() != 2) return;
  const std::string picture = io::to_svg(*region);
  require(picture.find("\"nan") == std::string::npos &&
          picture.find("\"-nan") == std::string::npos);
}
