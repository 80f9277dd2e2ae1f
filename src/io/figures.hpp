#pragma once

#include <string>

#include "io/figure_style.hpp"
#include "io/plan_report.hpp"
#include "tandemcap/io/results.hpp"

/// The pictures of results. A region must have two axes.
namespace tandemcap::io {

/// The network at the leading scheme's point, with its routes, duty factors and bottleneck. These
/// and `to_figure` throw InputError past 20,000 nodes, or 1,000 in TeX.
std::string to_svg(const RateReport& report, const FigureStyle& style = {});
std::string to_tex(const RateReport& report, const FigureStyle& style = {});

/// The pictures of writers.hpp and plan_writers.hpp, in a style.
std::string to_svg(const Region& region, const FigureStyle& style);
std::string to_svg(const SequenceReport& report, const FigureStyle& style);
std::string to_svg(const Verification& verification, const FigureStyle& style);
std::string to_svg(const Sweep& sweep, const FigureStyle& style);
std::string to_svg(const PlanReport& report, const FigureStyle& style);
std::string to_svg(const FrontierReport& report, const FigureStyle& style);
std::string to_tex(const Region& region, const FigureStyle& style);
std::string to_tex(const Sweep& sweep, const FigureStyle& style);
std::string to_tex(const FrontierReport& report, const FigureStyle& style);

/// What a picture shows, as JSON, for a front end that draws it with other tools. This is no stored
/// format: it may change in any release.
std::string to_figure(const RateReport& report);
std::string to_figure(const Region& region);
std::string to_figure(const SequenceReport& report);
std::string to_figure(const Verification& verification);
std::string to_figure(const Sweep& sweep);
std::string to_figure(const PlanReport& report);
std::string to_figure(const FrontierReport& report);

}  // namespace tandemcap::io
