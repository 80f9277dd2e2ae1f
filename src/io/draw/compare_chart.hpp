#pragma once

#include "io/compare_writers.hpp"
#include "io/draw/chart.hpp"

namespace tandemcap::io {

/// Its first series are the `distinct_curves`, in order.
Chart compare_chart(const CompareReport& report);

}  // namespace tandemcap::io
