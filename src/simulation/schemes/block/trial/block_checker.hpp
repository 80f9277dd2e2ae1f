#pragma once

#include "core/random.hpp"
#include "simulation/schemes/block/node/block_node.hpp"
#include "tandemcap/simulation/trial.hpp"

namespace tandemcap {

/// Makes the seeded bytes that go in at the sources, and compares what comes out with them.
/// Different nodes may call it at the same time.
class BlockChecker final : public Application {
 public:
  BlockChecker(const Agreement& agreement, const Offsets& offsets, Random random,
               std::function<void(const BlockArrival&)> on_arrival);

  /// Blocks hold these lanes from now on, and their generations begin anew.
  void turn_to(Band band);
  void supply(int source, std::int64_t generation, std::span<Payload> packets) const override;
  /// Counts the packets that are right. A block that comes again, or out of turn, earns nothing.
  void deliver(const Delivery& delivery) override;

  /// A packet that was due by the end of the trial and is not right is an error, unless it is
  /// missing and `result` has lost frames. A fault, if any, names only the last link to the first
  /// destination with errors.
  void sum_up(TrialResult& result) const;

 private:
  struct Tally {
    /// Lanes of generations, counted in the order in which they must come.
    std::int64_t next_turn = 0;
    std::int64_t wrong = 0;
    std::int64_t right = 0;
    std::int64_t right_when_measured = 0;
    Ticks longest_delay = 0;
  };

  [[nodiscard]] std::int64_t count_right(const Delivery& delivery) const;
  [[nodiscard]] Ticks delay_of(const Delivery& delivery) const;

  const Agreement* agreement_;
  const Offsets* offsets_;
  std::function<void(const BlockArrival&)> on_arrival_;
  Band band_;
  /// By source.
  std::vector<Random> payloads_;
  /// By source, then in the order of its destinations.
  std::vector<std::vector<Tally>> tallies_;
};

}  // namespace tandemcap
