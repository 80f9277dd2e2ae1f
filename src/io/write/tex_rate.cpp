#include <fmt/format.h>

#include "io/captions.hpp"
#include "io/escape.hpp"
#include "io/phrases.hpp"
#include "io/rate_table.hpp"

namespace tandemcap::io {

std::string to_tex(const TabulatedRates& report, const FigureStyle& style) {
  const bool cycles = report.network.topology().has_cycles();
  std::string rows;
  for (const Choice& choice : report.choices) {
    const Scheme scheme = choice.point.scheme;
    const std::string score = choice.proved()
                                  ? figure(choice.score)
                                  : figure(choice.score) + "--" + figure(choice.score_bound);
    rows +=
        fmt::format("{} & {} & {} \\\\\n", tex_text(curve_title(scheme, cycles, choice.proved())),
                    tex_text(scheme_needs(scheme)), score);
  }
  std::string note = fmt::format("In {}.", score_unit(report));
  const std::string radios = radios_summary(report.network.radios());
  if (!radios.empty()) note += fmt::format(" Radios: {}.", radios);
  if (cycles) note += ' ' + *routes_remark(cycles);
  const std::string width = style.width ? fmt::format("{:.2f}bp", *style.width) : "\\linewidth";
  // LaTeX makes \@nodocument relax once a document has begun.
  return fmt::format(
      R"(% Compile this file alone, or \input it into a document. It needs no package.
\expandafter\ifx\csname @nodocument\endcsname\relax \def\tandemcapfinish{{}}%
\else \documentclass{{article}}\pagestyle{{empty}}\begin{{document}}\def\tandemcapfinish{{\end{{document}}}}\fi
\noindent\begin{{minipage}}{{{}}}\footnotesize
\begin{{tabular*}}{{\linewidth}}{{@{{\extracolsep{{\fill}}}}llr@{{}}}}
\hline
Scheme & Needs & Rate \\
\hline
{}\hline
\end{{tabular*}}\par\smallskip
{}
\end{{minipage}}
\tandemcapfinish
)",
      width, rows, style.bare ? "" : tex_text(note));
}

}  // namespace tandemcap::io
