#pragma once

#include <string>

#include "tandemcap/network/network.hpp"

namespace tandemcap::io {

/// A `verify` command that needs no file, so that it runs wherever a page goes.
struct VerifyCommand {
  /// As far as the network: a preset, or JSON in a pipe.
  std::string start;
  /// The options for what the `start` does not say of its radios.
  std::string radios{};

  [[nodiscard]] std::string text() const { return radios.empty() ? start : start + ' ' + radios; }
};

/// For exactly this network, with its routes and its radios.
VerifyCommand verify_command_for(const Network& network);

}  // namespace tandemcap::io
