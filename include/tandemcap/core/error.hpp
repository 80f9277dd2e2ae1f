#pragma once

#include <stdexcept>

namespace tandemcap {

/// Something that the user can mend. The message is one line: the place, the value and the fix.
/// Infeasible rates and failed simulations are results, never errors.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The question is sound, but answering it would pass a stated limit on work.
class WorkLimitError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace tandemcap
