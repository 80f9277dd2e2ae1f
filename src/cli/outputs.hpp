#pragma once

#include <functional>
#include <list>

#include "cli/command.hpp"
#include "cli/terminal.hpp"
#include "tandemcap/io/output_file.hpp"

namespace tandemcap::cli {

enum class Format { json, csv, svg, tex, text, trace };

/// Where a command's result goes. Making it checks every path, so do that before the work.
class Outputs {
 public:
  /// `formats` are those that the command has beside JSON and text. No output may replace one of
  /// the `inputs`.
  Outputs(const Arguments& arguments, std::vector<Format> formats,
          std::vector<std::string> inputs = {});

  void add_trace(const std::string& path) { open(path).format = Format::trace; }
  [[nodiscard]] bool wants(Format format) const;

  /// Writes all of the files or none, and then standard output.
  template <class Result>
  void deliver(const Result& result, const Trace& trace = {}) {
    write([&](Format format, const io::TextStyle& style) {
      if constexpr (requires { io::to_csv(result); }) {
        if (format == Format::csv) return io::to_csv(result);
      }
      if constexpr (requires { io::to_svg(result); }) {
        if (format == Format::svg) return io::to_svg(result);
      }
      if constexpr (requires { io::to_tex(result); }) {
        if (format == Format::tex) return io::to_tex(result);
      }
      if (format == Format::trace) return io::to_csv(trace);
      return format == Format::json ? io::to_json(result) : io::to_text(result, style);
    });
  }

 private:
  struct Target {
    explicit Target(const std::string& path) : file(path) {}
    io::OutputFile file;
    Format format = Format::json;
  };
  using Render = std::function<std::string(Format, const io::TextStyle&)>;

  Target& open(const std::string& path);
  void write(const Render& render);

  Format printed_;
  std::vector<std::string> inputs_;
  std::list<Target> targets_;
};

}  // namespace tandemcap::cli
