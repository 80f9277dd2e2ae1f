#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/draw/spot.hpp"
#include "io/figure_style.hpp"

namespace tandemcap::io {

/// In a figure that is given a width.
inline constexpr double points_per_pixel = 0.6;

inline std::optional<double> pixels_across(const FigureStyle& style) {
  return style.width ? std::optional(*style.width / points_per_pixel) : std::nullopt;
}

enum class Anchor { start, middle, end };

struct Lettering {
  Anchor anchor = Anchor::start;
  double size = 13;
  bool upright = true;
  /// Longer text is broken into lines, of which the first stands where the text would.
  double room = 1e6;

  [[nodiscard]] double line_height() const { return 1.3 * size; }
  /// How much the lines after the first add.
  [[nodiscard]] double extra_height(std::string_view text) const;
};

/// An SVG picture on white, in pixels. `paint` is a run of attributes, which is ours and never a
/// user's.
class Svg {
 public:
  /// Returns the lettering's `extra_height`.
  double text(Spot at, std::string_view content, const Lettering& lettering = {});
  void rectangle(Spot corner, Spot opposite, std::string_view paint,
                 const std::vector<std::string>& hover = {});
  void circle(Spot centre, double radius, std::string_view paint,
              const std::vector<std::string>& hover = {});
  void line(const std::vector<Spot>& spots, std::string_view paint);
  void polygon(const std::vector<Spot>& spots, std::string_view paint,
               const std::vector<std::string>& hover = {});

  /// What follows, up to `end_group`, can be addressed as a whole.
  void begin_group(std::string_view attributes, std::string_view hover = {});
  void end_group();

  [[nodiscard]] std::string finish(Spot size, std::string_view title,
                                   const FigureStyle& style) const;

 private:
  void close(std::string_view tag, std::string_view paint, const std::vector<std::string>& hover);
  void add_points(std::string_view tag, const std::vector<Spot>& spots);

  std::string body_;
};

/// An estimate on the wide side, since the reader's font is not known.
double text_width(std::string_view text, double size);

}  // namespace tandemcap::io
