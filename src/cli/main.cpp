#include <fmt/core.h>

#include <new>

#include "cli/command.hpp"
#include "cli/heap.hpp"
#include "cli/signals.hpp"
#include "cli/terminal.hpp"
#include "tandemcap/core/error.hpp"

namespace tandemcap::cli {
namespace {

ExitStatus run(const std::vector<std::string>& words) {
  try {
    prepare_heap();
    handle_signals();
    return dispatch(
        {rate_command(), region_command(), sequences_command(), verify_command(), sweep_command()},
        words);
  } catch (const InputError& error) {
    tell("error", error.what());
    return ExitStatus::bad_input;
  } catch (const WorkLimitError& limit) {
    tell("undecided", limit.what());
  } catch (const std::bad_alloc&) {
    tell("undecided", "memory ran out; allow more, or try --threads 1");
  } catch (const std::exception& fault) {
    tell("internal error", fault.what());
  }
  return ExitStatus::undecided;
}

}  // namespace
}  // namespace tandemcap::cli

int main(int count, char** words) {
  return static_cast<int>(tandemcap::cli::run({words + std::min(count, 1), words + count}));
}
