#pragma once

#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "io/compare_writers.hpp"
#include "io/plan_report.hpp"

namespace tandemcap::commands {

enum class Format { json, csv, svg, tex, text, trace, html, c_header, figure };

using Result =
    std::variant<RateReport, Region, Sweep, io::SequenceReport, io::PlanReport, io::FrontierReport,
                 io::PlanRefusal, io::Verification, io::CompareReport>;

/// How a result is shown, apart from what it is.
struct Presentation {
  io::FigureStyle figure{};
  bool details = false;
  bool tex_table = false;
  /// For a network without a name. JSON, CSV and C never see it.
  std::optional<std::string> title{};
  /// What the input left unsaid.
  std::vector<std::string> notes{};
};

/// A result, which it keeps alive, in any of its formats. Throws InputError for one that it lacks.
using Render = std::function<std::string(Format, const io::TextStyle&)>;

Render render_of(Result result, Trace trace, Presentation presentation);

}  // namespace tandemcap::commands
