#pragma once

#include <atomic>

namespace tandemcap::python {

/// Marks the work of one call while it runs. Python does not wait for a daemon thread, whose work
/// would then outlive the static objects that it uses.
class RunningWork {
 public:
  explicit RunningWork(std::atomic<bool>& interrupted);
  RunningWork(const RunningWork&) = delete;
  RunningWork& operator=(const RunningWork&) = delete;
  ~RunningWork();

  /// Interrupts all work, now and later, and waits for it to end.
  static void stop_all();
  /// For the child of a fork, which has none of the threads.
  static void forget_all();

 private:
  std::atomic<bool>* interrupted_;
};

}  // namespace tandemcap::python
