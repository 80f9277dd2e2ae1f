#pragma once

#include <cstdint>
#include <span>

namespace tandemcap {

/// One run of `length` slots in every `cycle`, at any offset.
struct Window {
  std::int64_t cycle = 1;
  std::int64_t length = 1;
};

/// The most slots of a period that lie in all of the windows. Each cycle must divide the next, and
/// the last the period.
///
/// Let F_k(m) be the most that the first k windows share in any m slots in a row. The first k - 1
/// repeat with the cycle c of window k, so a whole cycle holds at most F_{k-1}(length). A part of
/// r < c slots holds no more than that, and no more than F_{k-1}(r). Hence
///
///     F_k(m) <= floor(m / c) F_{k-1}(length) + F_{k-1}(min(m mod c, length)),
///
/// and windows that all open at once attain it.
std::int64_t most_shared_slots(std::span<const Window> windows, std::int64_t period);

}  // namespace tandemcap
