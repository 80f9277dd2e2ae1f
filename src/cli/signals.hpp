#pragma once

namespace tandemcap::cli {

/// Turns a closed pipe and a limit on file size into failed writes, and prepares
/// `UninterruptedScope`.
void handle_signals();

/// Ctrl-C and its kin end the program at once, except while one of these lives: then they wait for
/// its end, so that no staged file is left behind.
class UninterruptedScope {
 public:
  UninterruptedScope();
  UninterruptedScope(const UninterruptedScope&) = delete;
  UninterruptedScope& operator=(const UninterruptedScope&) = delete;
  ~UninterruptedScope();
};

}  // namespace tandemcap::cli
