#include "tandemcap/simulation/trace.hpp"

#include <algorithm>

#include "tandemcap/core/limits.hpp"

namespace tandemcap {

Trace Trace::window(double start, std::int64_t slots, int nodes) {
  // In one slot a node can begin a packet, and see one begin on each side.
  const std::int64_t fitting = std::max<std::int64_t>(1, limits::trace_rows / 3 / nodes);
  return {start, start + static_cast<double>(std::min(slots, fitting))};
}

void Trace::finish() {
  const auto key = [](const TraceRow& row) {
    return std::array{row.time, static_cast<double>(row.node), static_cast<double>(row.event)};
  };
  std::ranges::stable_sort(rows, {}, key);
  rows.erase(std::unique(rows.begin(), rows.end(),
                         [&](const auto& a, const auto& b) { return key(a) == key(b); }),
             rows.end());
  if (std::ssize(rows) <= limits::trace_rows) return;
  end = rows[limits::trace_rows].time;
  rows.erase(std::ranges::lower_bound(rows, end, {}, &TraceRow::time), rows.end());
}

}  // namespace tandemcap
