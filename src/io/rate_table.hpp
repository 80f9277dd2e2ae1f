#pragma once

#include <string>

#include "io/figure_style.hpp"
#include "tandemcap/region/rate_report.hpp"

namespace tandemcap::io {

/// A report whose TeX is a table of the schemes, and not the picture of the network.
struct TabulatedRates : RateReport {};

std::string to_tex(const TabulatedRates& report, const FigureStyle& style = {});

}  // namespace tandemcap::io
