#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/draw/chart.hpp"
#include "io/page/data.hpp"

namespace tandemcap::io {

using PageRow = std::vector<std::string>;

/// The markup of a page or a part of one, from top to bottom. Its text is raw, and is escaped here.
class Page {
 public:
  void heading(std::string_view text);
  void paragraph(std::string_view text);
  void warnings(const std::vector<std::string>& messages);
  void verdict(std::string_view word, std::string_view rest);
  void command(std::string_view text);
  /// The first row is the head. A long table is cut short, and says so.
  void table(std::string_view id, const std::vector<PageRow>& rows);
  /// At its own size, so a narrow screen scrolls it.
  void picture(std::string_view svg);
  /// The picture that the script repaints as the cursor moves.
  void network(std::string_view svg);
  /// In two sizes, of which the screen's width shows one.
  void chart(Chart chart);

  /// What stands between these two is for readers without JavaScript. The script builds the view
  /// that `data` describes in its place.
  void begin_view();
  void end_view(const Data& data);

  /// What another Page has made.
  void insert(std::string_view made) { body_ += made; }
  [[nodiscard]] const std::string& markup() const { return body_; }

 private:
  std::string body_;
};

}  // namespace tandemcap::io
