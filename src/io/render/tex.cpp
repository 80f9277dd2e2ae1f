#include <fmt/format.h>

#include "io/escape.hpp"
#include "io/render/render.hpp"

namespace tandemcap::io {
namespace {

std::string tex_row(const Cells& cells) {
  std::string row;
  for (const std::string& cell : cells)
    row.append(&cell == cells.data() ? "" : " & ").append(tex_text(cell));
  return row + " \\\\\n";
}

}  // namespace

std::string render_tex(const Table& table, const FigureStyle& style) {
  std::string rows;
  for (const Cells& row : table.rows) rows += tex_row(row);
  const std::string width = style.width ? fmt::format("{:.2f}bp", *style.width) : "\\linewidth";
  // LaTeX makes \@nodocument relax once a document has begun.
  return fmt::format(
      R"(% Compile this file alone, or \input it into a document. It needs no package.
\expandafter\ifx\csname @nodocument\endcsname\relax \def\tandemcapfinish{{}}%
\else \documentclass{{article}}\pagestyle{{empty}}\begin{{document}}\def\tandemcapfinish{{\end{{document}}}}\fi
\noindent\begin{{minipage}}{{{}}}\footnotesize
\begin{{tabular*}}{{\linewidth}}{{@{{\extracolsep{{\fill}}}}{}r@{{}}}}
\hline
{}\hline
{}\hline
\end{{tabular*}}\par\smallskip
{}
\end{{minipage}}
\tandemcapfinish
)",
      width, std::string(table.header.size() - 1, 'l'), tex_row(table.header), rows,
      style.bare ? "" : tex_text(table.caption));
}

}  // namespace tandemcap::io
