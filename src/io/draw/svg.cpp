#include "io/draw/svg.hpp"

#include <fmt/format.h>

#include <cmath>

#include "io/escape.hpp"
#include "io/wrap.hpp"

namespace tandemcap::io {
namespace {

double ems_of(const Character& character) {
  if (character.bytes.size() > 1) return character.bytes.size() > 2 ? 1.05 : 0.74;
  const char letter = character.bytes.front();
  const auto among = [&](std::string_view some) { return some.find(letter) != some.npos; };
  if (among("MWmw@%")) return 0.98;
  if (among(" ijlft.,:;'!|()[]/r")) return 0.34;
  return (letter >= 'A' && letter <= 'Z') || among("&#+<=>~") ? 0.76 : 0.59;
}

}  // namespace

double text_width(std::string_view text, double size) {
  double ems = 0;
  while (!text.empty()) {
    const Character character = first_character(text);
    ems += ems_of(character);
    text.remove_prefix(character.bytes.size());
  }
  return ems * size;
}

double Lettering::extra_height(std::string_view text) const {
  return static_cast<double>(wrapped(text, room / size, ems_of).size() - 1) * line_height();
}

double Svg::text(Spot at, std::string_view content, const Lettering& lettering) {
  for (const std::string& line : wrapped(content, lettering.room / lettering.size, ems_of)) {
    body_ +=
        fmt::format(R"(<text x="{:.2f}" y="{:.2f}" font-size="{}")", at.x, at.y, lettering.size);
    if (lettering.anchor != Anchor::start)
      body_ +=
          fmt::format(R"( text-anchor="{}")", lettering.anchor == Anchor::end ? "end" : "middle");
    if (!lettering.upright)
      body_ += fmt::format(R"x( transform="rotate(-90 {:.2f} {:.2f})")x", at.x, at.y);
    body_ += fmt::format(">{}</text>\n", xml_text(line));
    (lettering.upright ? at.y : at.x) += lettering.line_height();
  }
  return lettering.extra_height(content);
}

void Svg::begin_group(std::string_view attributes, std::string_view hover) {
  body_ += fmt::format("<g {}>\n", attributes);
  if (!hover.empty()) body_ += fmt::format("<title>{}</title>\n", xml_text(hover));
}

void Svg::end_group() { body_ += "</g>\n"; }

void Svg::close(std::string_view tag, std::string_view paint,
                const std::vector<std::string>& hover) {
  std::string title;
  for (const std::string& note : hover)
    title.append(title.empty() ? "" : "\n").append(xml_text(note));
  body_ += hover.empty() ? fmt::format(" {}/>\n", paint)
                         : fmt::format(" {}><title>{}</title></{}>\n", paint, title, tag);
}

void Svg::rectangle(Spot corner, Spot opposite, std::string_view paint,
                    const std::vector<std::string>& hover) {
  body_ += fmt::format(R"(<rect x="{:.2f}" y="{:.2f}" width="{:.2f}" height="{:.2f}")", corner.x,
                       corner.y, opposite.x - corner.x, opposite.y - corner.y);
  close("rect", paint, hover);
}

void Svg::circle(Spot centre, double radius, std::string_view paint,
                 const std::vector<std::string>& hover) {
  body_ += fmt::format(R"(<circle cx="{:.2f}" cy="{:.2f}" r="{:.3g}")", centre.x, centre.y, radius);
  close("circle", paint, hover);
}

void Svg::add_points(std::string_view tag, const std::vector<Spot>& spots) {
  body_ += fmt::format("<{} points=\"", tag);
  for (const Spot& spot : spots) body_ += fmt::format("{:.2f},{:.2f} ", spot.x, spot.y);
  body_.back() = '"';
}

void Svg::line(const std::vector<Spot>& spots, std::string_view paint) {
  add_points(R"(polyline fill="none")", spots);
  close("polyline", paint, {});
}

void Svg::polygon(const std::vector<Spot>& spots, std::string_view paint,
                  const std::vector<std::string>& hover) {
  add_points("polygon", spots);
  close("polygon", paint, hover);
}

std::string Svg::finish(Spot size, std::string_view title, const FigureStyle& style) const {
  size = {std::round(size.x), std::round(size.y)};
  const std::string extent = style.width ? fmt::format(R"(width="{:.2f}pt" height="{:.2f}pt")",
                                                       *style.width, *style.width * size.y / size.x)
                                         : fmt::format(R"(width="{}" height="{}")", size.x, size.y);
  return fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" {4} viewBox="0 0 {0:.0f} {1:.0f}" font-family="Helvetica, Arial, 'Liberation Sans', sans-serif" role="img">
<title>{2}</title>
<rect width="100%" height="100%" fill="#fff"/>
{3}</svg>
)",
                     size.x, size.y, xml_text(title), body_, extent);
}

}  // namespace tandemcap::io
