#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/random.hpp"
#include "tandemcap/network/network.hpp"

namespace tandemcap {

/// Makes the sources' data, and alone can judge what comes out. A packet holds its number, masked
/// by its source, and then seeded bytes.
class Checker {
 public:
  Checker(const Network& network, Random random);

  /// All packets have one length, of at least four bytes.
  void make(int source, double now, std::span<std::uint8_t> data);
  /// When the packet was made, if it is right and this was the last of its destinations.
  std::optional<double> check(NodeIndex node, int source, std::span<const std::uint8_t> data);

  [[nodiscard]] std::int64_t made(int source) const { return std::ssize(ledgers_[source].packets); }
  [[nodiscard]] std::int64_t checked() const { return checked_; }
  [[nodiscard]] std::int64_t errors() const { return errors_; }

 private:
  struct Entry {
    double made = 0;
    std::size_t missing = 0;
  };
  struct Ledger {
    std::vector<Entry> packets;
    /// By packet, and then by destination.
    std::vector<bool> arrived;
  };

  void fill(int source, std::uint32_t number, std::span<std::uint8_t> data) const;
  /// Records the packet, unless it is wrong, misdirected or repeated.
  Entry* accept(NodeIndex node, int source, std::span<const std::uint8_t> data);

  const Network* network_;
  Random random_;
  std::vector<Ledger> ledgers_;
  std::vector<std::uint8_t> expected_;
  std::int64_t checked_ = 0;
  std::int64_t errors_ = 0;
};

}  // namespace tandemcap
