#include "cli/terminal.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cstdlib>

#include "io/escape.hpp"

namespace tandemcap::cli {
namespace {

using namespace std::chrono_literals;

std::atomic<bool> bar_shown = false;

/// There is nowhere left to report a failure of this.
void write_error(std::string_view text) {
  [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, text.data(), text.size());
}

std::string environment(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

bool is_terminal(int stream) { return isatty(stream) == 1 && environment("TERM") != "dumb"; }

bool locale_is_utf8() {
  for (const char* name : {"LC_ALL", "LC_CTYPE", "LANG"}) {
    const std::string value = lower_case(environment(name));
    if (!value.empty())
      return value.find("utf-8") != std::string::npos || value.find("utf8") != std::string::npos;
  }
  return false;
}

std::string duration_text(double seconds) {
  return seconds < 100 ? fmt::format("{:.0f} s", std::max(1.0, seconds))
                       : fmt::format("{:.0f} min", seconds / 60);
}

void paint(const std::future<void>& finished, const std::atomic<double>& done) {
  const auto start = std::chrono::steady_clock::now();
  for (auto pause = 1000ms; finished.wait_for(pause) == std::future_status::timeout;
       pause = 200ms) {
    const double elapsed =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    const double share = std::clamp(done.load(), 0.0, 1.0);
    constexpr int width = 30;
    bar_shown = true;
    write_error(fmt::format(
        "\r[{:{}}] {:3.0f}%  {}\x1b[K", std::string(static_cast<std::size_t>(share * width), '#'),
        width, 100 * share,
        share > 1e-4 ? fmt::format("about {} left", duration_text(elapsed * (1 - share) / share))
                     : duration_text(elapsed) + " so far"));
  }
  erase_progress_bar();
}

}  // namespace

void tell(std::string_view kind, std::string_view message) {
  write_error(fmt::format("tandemcap: {}: {}\n", kind, io::printable(message)));
}

io::TextStyle output_style() {
  if (!is_terminal(STDOUT_FILENO)) return {};
  io::TextStyle style{.utf8 = locale_is_utf8(), .colour = environment("NO_COLOR").empty()};
  winsize size{};
  if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0) style.columns = size.ws_col;
  return style;
}

ProgressBar::ProgressBar() {
  if (is_terminal(STDERR_FILENO))
    painter_ = std::thread(paint, finished_.get_future(), std::cref(done_));
}

ProgressBar::~ProgressBar() {
  if (!painter_.joinable()) return;
  finished_.set_value();
  painter_.join();
}

void erase_progress_bar() {
  if (bar_shown.exchange(false)) write_error("\r\x1b[K");
}

}  // namespace tandemcap::cli
