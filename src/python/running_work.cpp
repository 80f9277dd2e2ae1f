#include "python/running_work.hpp"

#include <condition_variable>
#include <mutex>
#include <set>

namespace tandemcap::python {
namespace {

struct Roster {
  std::mutex mutex;
  std::condition_variable ended;
  std::set<std::atomic<bool>*> flags;
  bool stopping = false;
};

/// Never destroyed, since a call may begin while the process exits.
Roster*& roster() {
  static auto* current = new Roster;
  return current;
}

}  // namespace

RunningWork::RunningWork(std::atomic<bool>& interrupted) : interrupted_(&interrupted) {
  const std::scoped_lock lock(roster()->mutex);
  roster()->flags.insert(interrupted_);
  if (roster()->stopping) interrupted = true;
}

RunningWork::~RunningWork() {
  const std::scoped_lock lock(roster()->mutex);
  roster()->flags.erase(interrupted_);
  roster()->ended.notify_all();
}

void RunningWork::stop_all() {
  std::unique_lock lock(roster()->mutex);
  roster()->stopping = true;
  for (std::atomic<bool>* flag : roster()->flags) *flag = true;
  roster()->ended.wait(lock, [] { return roster()->flags.empty(); });
}

void RunningWork::forget_all() { roster() = new Roster; }

}  // namespace tandemcap::python
