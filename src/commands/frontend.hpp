#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "io/compare_writers.hpp"
#include "io/figures.hpp"
#include "io/pages.hpp"
#include "io/plan_writers.hpp"
#include "io/rate_table.hpp"
#include "io/stream_report.hpp"
#include "tandemcap/core/execution.hpp"
#include "tandemcap/io/document.hpp"
#include "tandemcap/io/writers.hpp"

namespace tandemcap::commands {

enum class Format { json, csv, svg, tex, text, trace, html, c_header, figure };

/// A result, which it keeps alive, in any of its formats.
using Render = std::function<std::string(Format, const io::TextStyle&)>;

/// Where a command's messages, progress and result go.
class Frontend {
 public:
  virtual ~Frontend() = default;

  virtual void warn(std::string_view message) = 0;
  /// What was read, where the user may not expect it.
  virtual void note(std::string_view message) { warn(message); }
  /// A note that only says what was read, of which nothing was left out.
  virtual void summarise(std::string_view message) { note(message); }
  /// A warning that bears on the result, which therefore repeats it.
  void caution(std::string_view message) {
    cautions_.emplace_back(message);
    warn(message);
  }
  /// What the input left unsaid. It is no fault, so only the result states it, in its text too.
  void assume(std::string_view message) {
    cautions_.emplace_back(message);
    assumptions_.append("Note: ").append(message).append(".\n");
  }
  [[nodiscard]] const std::vector<std::string>& cautions() const { return cautions_; }
  /// Why a result that was delivered is undecided all the same.
  virtual void doubt(std::string_view message) = 0;

  /// An input that the front end holds in memory under this name, in place of a file.
  [[nodiscard]] virtual std::optional<io::Document> held(const std::string& /*name*/) const {
    return std::nullopt;
  }
  /// Every input is read through this.
  [[nodiscard]] io::Document read(const std::string& path) const {
    std::optional<io::Document> document = held(path);
    return document ? std::move(*document) : io::Document::read(path);
  }

  /// Comes before the work, so that every path is checked first. `formats` are those that the
  /// command has beside JSON and text. No output may replace one of the `inputs`.
  virtual void open(std::vector<Format> formats, std::vector<std::string> inputs) = 0;
  virtual void open_trace(const std::string& path) = 0;
  [[nodiscard]] virtual bool wants(Format format) const = 0;
  /// Also true if the result is kept, so that the format can still be asked for afterwards.
  [[nodiscard]] virtual bool may_want(Format format) const { return wants(format); }
  /// What is delivered next only says why there is no result, so it must not replace any file.
  virtual void withhold_files() {}

  /// For the pictures that are delivered. It comes before `open`.
  void set_figure_style(const io::FigureStyle& style) { figure_style_ = style; }
  [[nodiscard]] const io::FigureStyle& figure_style() const { return figure_style_; }

  /// Returns `work(execution)`, and shows its progress.
  template <class Work>
  auto with_progress(int threads, const Work& work) {
    std::optional<decltype(work(Execution{}))> result;
    watch(threads, [&](const Execution& execution) { result.emplace(work(execution)); });
    return std::move(*result);
  }

  template <class Result>
  void deliver(Result found, Trace trace = {}) {
    const io::FigureStyle figure = figure_style_;
    write([=, notes = assumptions_, result = std::make_shared<const Result>(std::move(found)),
           trial = std::move(trace)](Format format, const io::TextStyle& style) {
      if constexpr (requires { io::to_csv(*result); }) {
        if (format == Format::csv) return io::to_csv(*result);
      }
      if constexpr (requires { io::to_svg(*result, figure); }) {
        if (format == Format::svg) return io::to_svg(*result, figure);
      } else if constexpr (requires { io::to_svg(*result); }) {
        if (format == Format::svg) return io::to_svg(*result);
      }
      if constexpr (requires { io::to_tex(*result, figure); }) {
        if (format == Format::tex) return io::to_tex(*result, figure);
      } else if constexpr (requires { io::to_tex(*result); }) {
        if (format == Format::tex) return io::to_tex(*result);
      }
      if constexpr (requires { io::to_html(*result); }) {
        if (format == Format::html) return io::to_html(*result);
      }
      if constexpr (requires { io::to_c_header(*result); }) {
        if (format == Format::c_header) return io::to_c_header(*result);
      }
      if constexpr (requires { io::to_figure(*result); }) {
        if (format == Format::figure) return io::to_figure(*result);
      }
      if (format == Format::trace) return io::to_csv(trial);
      return format == Format::json ? io::to_json(*result) : io::to_text(*result, style) + notes;
    });
  }

 private:
  virtual void watch(int threads, const std::function<void(const Execution&)>& work) = 0;
  virtual void write(Render render) = 0;

  std::vector<std::string> cautions_;
  std::string assumptions_;
  io::FigureStyle figure_style_;
};

}  // namespace tandemcap::commands
