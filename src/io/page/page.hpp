#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/draw/chart.hpp"
#include "io/page/data.hpp"

namespace tandemcap::io {

using PageRow = std::vector<std::string>;

/// The markup of a page, from top to bottom. Its text is raw, and is escaped here.
class Page {
 public:
  explicit Page(std::string title) : title_(std::move(title)) {}

  void heading(std::string_view text);
  void paragraph(std::string_view text);
  /// The network, its radios, and where each source goes.
  void describe(const Network& network);
  void warnings(const std::vector<std::string>& messages);
  /// The clocks and the feedback that these schemes take for granted, and what no bound covers.
  void assumptions(const Network& network, const std::vector<Scheme>& schemes);
  void verdict(Verdict verdict, std::string_view reason);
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

  /// `report` is what the command prints.
  [[nodiscard]] std::string finish(std::string_view report) const;

 private:
  std::string title_;
  std::string body_;
};

/// "Rate regions of NAME", or just "Rate regions".
std::string page_title(std::string_view subject, std::string_view joint, const Network& network);

}  // namespace tandemcap::io
