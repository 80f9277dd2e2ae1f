#pragma once

#include <array>
#include <string>
#include <vector>

#include "io/figure_style.hpp"
#include "simulation/compare/comparison.hpp"
#include "tandemcap/io/writers.hpp"

namespace tandemcap::io {

/// What a comparison's chart shows against the load. Its tables have them all.
enum class LoadMeasure { mean, median, p99, max, age, delivered, airtime };

inline constexpr std::array<Named<LoadMeasure>, 7> load_measure_names{
    {{LoadMeasure::mean, "mean"},
     {LoadMeasure::median, "median"},
     {LoadMeasure::p99, "p99"},
     {LoadMeasure::max, "max"},
     {LoadMeasure::age, "age"},
     {LoadMeasure::delivered, "delivered"},
     {LoadMeasure::airtime, "airtime"}}};

struct CompareReport {
  Comparison comparison;
  LoadMeasure shown = LoadMeasure::mean;
  /// What the readers said of the inputs.
  std::vector<std::string> warnings{};
};

std::string to_json(const CompareReport& report);
std::string to_svg(const CompareReport& report, const FigureStyle& style = {});
std::string to_tex(const CompareReport& report, const FigureStyle& style = {});
std::string to_figure(const CompareReport& report);

}  // namespace tandemcap::io
