#pragma once

#include <cstdint>
#include <vector>

/// Random sequences, which never repeat. A keyed hash of a node's own slot counter says
/// when it sends, so they suit any duty factor and any degree, but promise only a chance.
namespace tandemcap {

/// A node parts each frame into blocks, and sends in `weight` slots of each: any such set is as
/// likely as any other. Slots that are left over at the end of a frame are silent.
struct RandomRule {
  /// A device takes up to this many hashes to tell whether it sends in a slot.
  static constexpr std::int64_t most_weight = 64;

  std::int64_t block = 1;
  std::int64_t weight = 0;
  /// No two nodes may share one.
  std::uint32_t key = 0;

  [[nodiscard]] std::int64_t packets_in(std::int64_t frame_slots) const {
    return frame_slots / block * weight;
  }
  /// The most chance that it sends in any one slot.
  [[nodiscard]] double chance() const {
    return static_cast<double>(weight) / static_cast<double>(block);
  }
  /// The most packets that any key could put in so many slots in a row.
  [[nodiscard]] std::int64_t most_in(std::int64_t slots) const;
  bool operator==(const RandomRule&) const = default;
};

/// Block b of a node, counted through all its frames, is shuffled by Fisher and Yates's method with
/// the values of `Random(key).stream(b)`: step i swaps place i with the place
/// i + (value i) mod (block - i). The node sends in the slots that end in the first `weight`
/// places.
struct RandomSlots {
  std::int64_t frame_slots = 1;
  /// By node.
  std::vector<RandomRule> rules{};

  /// In order, counted from the frame's start. Frames before the first have slots too.
  [[nodiscard]] std::vector<std::int32_t> slots_of(int node, std::int64_t frame) const;
  /// For any slot of the node's own counter. It follows one slot through the shuffle, with no
  /// table.
  [[nodiscard]] bool sends(int node, std::int64_t slot) const;
  bool operator==(const RandomSlots&) const = default;
};

}  // namespace tandemcap
