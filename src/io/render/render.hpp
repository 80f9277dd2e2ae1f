#pragma once

#include <functional>
#include <string>

#include "io/figure_style.hpp"
#include "io/report/report.hpp"

/// One renderer for each format. They know reports, and no result.
namespace tandemcap::io {

std::string render_text(const Report& report, const TextStyle& style);
/// Throws std::logic_error rather than write a number that is not finite.
std::string render_csv(const std::function<void(Sheet&)>& data);
/// LaTeX that compiles alone, and can be \input too. The last column holds figures.
std::string render_tex(const Table& table, const FigureStyle& style);
/// With the details. It needs no other file and no network.
std::string render_page(const Report& report);

}  // namespace tandemcap::io
