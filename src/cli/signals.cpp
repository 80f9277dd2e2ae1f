#include "cli/signals.hpp"

#include <atomic>
#include <csignal>

#include "cli/terminal.hpp"

namespace tandemcap::cli {
namespace {

std::atomic<bool> deferring = false;
/// 0 is no signal's number.
std::atomic<int> pending = 0;

/// Dying by the signal tells the shell to stop its script too.
void die_by(int number) {
  erase_progress_bar();
  std::signal(number, SIG_DFL);
  std::raise(number);
}

void on_interrupt(int number) {
  pending = number;
  if (!deferring) die_by(number);
}

}  // namespace

void handle_signals() {
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
    // nohup and background jobs ask for theirs to stay ignored.
    if (std::signal(number, on_interrupt) == SIG_IGN) std::signal(number, SIG_IGN);
  }
}

UninterruptedScope::UninterruptedScope() { deferring = true; }

UninterruptedScope::~UninterruptedScope() {
  deferring = false;
  if (pending != 0) die_by(pending);
}

}  // namespace tandemcap::cli
