#pragma once

#include <string>
#include <vector>

#include "io/compare_writers.hpp"
#include "io/page/explorer.hpp"

// What the explorer of a comparison reads at each load. The measure that is `shown` comes first.
namespace tandemcap::io {

std::vector<std::string> load_columns(LoadMeasure shown);
Reading load_reading(const LoadPoint& point, const Chart& chart, LoadMeasure shown);
std::string load_caption();

}  // namespace tandemcap::io
