#include "io/draw/tex.hpp"

#include <fmt/format.h>

#include <set>

#include "io/escape.hpp"
#include "io/strings.hpp"

namespace tandemcap::io {
namespace {

// The page is cropped by hand, since the standalone class is not in a basic installation.
constexpr std::string_view opening =
    R"(% Compile this file alone, or \input it into a document that loads pgfplots.
\expandafter\ifx\csname pgfplotsset\endcsname\relax
  \documentclass{article}
  \usepackage{pgfplots}
  \begin{document}
  \def\tandemcapplace#1{%
    \setbox0\vbox{\kern3pt\hbox{\kern3pt\box#1\kern3pt}\kern3pt}%
    \global\hoffset=-1in \global\voffset=-1in
    \ifdefined\pagewidth \global\pagewidth=\wd0 \global\pageheight=\ht0
    \else \global\pdfpagewidth=\wd0 \global\pdfpageheight=\ht0 \fi
    \global\paperwidth=\wd0 \global\paperheight=\ht0
    \shipout\box0 }
  \def\tandemcapfinish{\end{document}}
\else
  \def\tandemcapplace#1{%
    \noindent\ifdim\wd#1>\linewidth\resizebox{\linewidth}{!}{\box#1}\else\box#1\fi}%
  \def\tandemcapfinish{}%
\fi
\ifdefined\tandemcapbox\else\csname newsavebox\endcsname\tandemcapbox\fi
\begingroup
\pgfplotsset{compat=1.12}%
)";

// pdfLaTeX knows letters such as the Polish ogonek only in T1. Packages for East Asian scripts
// choose a font for each character, so with them the current font says nothing.
constexpr std::string_view fallback_macro =
    R"(% A character that the font lacks is shown by its number.
\ifdefined\Umathcode
  \def\tandemcapknow#1#2{\iffontchar\font"#2 \else
    \begingroup\lccode`\~="#2 \lowercase{\endgroup\protected\def~}{(U+#2)\allowbreak}%
    \catcode"#2=13 \fi}%
  \ifdefined\CJKfamily\def\tandemcapknow#1#2{}\fi
  \ifdefined\ltjsetparameter\def\tandemcapknow#1#2{}\fi
\else
  \fontencoding{T1}\selectfont
  \def\tandemcapknow#1#2{\ifcsname u8:\detokenize{#1}\endcsname\else
    \expandafter\def\csname u8:\detokenize{#1}\endcsname{(U+#2)\allowbreak}\fi}%
\fi
)";

std::string character_fallbacks(std::string_view text) {
  std::set<std::string_view> seen;
  const std::string fallbacks = map_characters(text, [&](const Character& character) {
    if (character.bytes.size() == 1 || !seen.insert(character.bytes).second) return std::string();
    return fmt::format("\\tandemcapknow{{{}}}{{{:04X}}}%\n", character.bytes,
                       static_cast<std::uint32_t>(character.code.value_or(0)));
  });
  return fallbacks.empty() ? "" : std::string(fallback_macro) + fallbacks;
}

}  // namespace

std::string breakable(std::string_view text) {
  constexpr std::size_t longest_word = 20;
  std::string result;
  for (const std::string_view word : split(text, ' ')) {
    if (!result.empty()) result += ' ';
    const bool overlong = shortened(word, longest_word) != word;
    std::size_t count = 0;
    result += map_characters(word, [&](const Character& character) {
      return tex_text(character.bytes) + (overlong && ++count % 10 == 0 ? "\\allowbreak{}" : "");
    });
  }
  return result;
}

std::string tex_colour(std::string_view colour) {
  const auto part = [&](std::size_t i) {
    return std::stoi(std::string(colour.substr(2 * i, 2)), nullptr, 16);
  };
  return fmt::format("{{rgb,255:red,{};green,{};blue,{}}}", part(0), part(1), part(2));
}

std::string tex_figure(std::string_view title, std::string_view body, const FigureStyle& style) {
  // Only TeX knows how wide the lettering is, so the last few per cent are left to it.
  const std::string fitting = style.width
                                  ? fmt::format(
                                        "\\setbox\\tandemcapbox\\hbox to "
                                        "{0:.2f}bp{{\\hss\\ifdim\\wd\\tandemcapbox>{0:.2f}bp\n"
                                        "  "
                                        "\\resizebox{{{0:.2f}bp}}{{!}}{{\\box\\tandemcapbox}}"
                                        "\\else\\box\\tandemcapbox\\fi\\hss}}%\n",
                                        *style.width)
                                  : "";
  return fmt::format(
      "% "
      "{}\n{}{}\\setbox\\tandemcapbox\\hbox{{%\n\\begin{{tikzpicture}}\n{}\\end{{tikzpicture}}}}%\n"
      "{}\\tandemcapplace\\tandemcapbox\n\\endgroup\n\\tandemcapfinish\n",
      tex_text(title), opening, character_fallbacks(body), body, fitting);
}

}  // namespace tandemcap::io
