#pragma once

#include <string>
#include <string_view>

#include "io/figure_style.hpp"

// What every TeX figure needs.
namespace tandemcap::io {

/// A file that compiles alone to one cropped page, and can be \input too. `body` is the inside of a
/// tikzpicture.
std::string tex_figure(std::string_view title, std::string_view body, const FigureStyle& style);

/// Escaped text that TeX can break into lines, however long its words.
std::string breakable(std::string_view text);

/// From RRGGBB.
std::string tex_colour(std::string_view colour);

}  // namespace tandemcap::io
