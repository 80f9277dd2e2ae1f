#pragma once

#include <optional>
#include <span>
#include <vector>

#include "simulation/engine/frames/frame_radio.hpp"
#include "tandemcap/simulation/protocol.hpp"

namespace tandemcap {

/// One source's packets within a node's message.
struct Cargo {
  int source = 0;
  Extent extent{};
  /// From the source to this node.
  int hops = 0;
  /// Its place among the cargo of the neighbour that it came from.
  int origin = 0;
};

/// A neighbour whose message a node decodes. It decodes all but what came from itself.
struct Feed {
  NodeIndex from = 0;
  /// What the node relays of it: in packets of its own message, and in places among its cargo.
  Extent block{};
  Extent cargo{};
  /// The places among the neighbour's cargo of which the node is a destination.
  std::vector<int> delivered{};
};

/// What one node does in every frame, in each lane.
///
/// Its *message* is its own sources' packets, and then a block from each feed. Blocks from
/// neighbours that listen to it in turn come last, since each of those knows its own.
struct Part {
  enum class Coding {
    /// One such block at the end, or the sum of two: see nested_code.hpp.
    nested,
    /// Any number: see column_code.hpp.
    systematic
  };

  std::vector<Cargo> cargo;
  /// In the order of their blocks.
  std::vector<Feed> feeds;
  std::int64_t own_packets = 0;
  /// The packets before the first block that a listener knows, and all of them.
  std::int64_t common_packets = 0;
  std::int64_t packets = 0;
  Coding coding = Coding::nested;
  /// The codewords that share a lane. Each gets as many clean packets as the others.
  std::int64_t depth = 1;
  /// Before this frame its message is all zeros.
  std::int64_t first_frame = 0;

  /// Null if it takes nothing from that neighbour.
  [[nodiscard]] const Feed* feed_from(NodeIndex neighbour) const;
  /// What it relays from there; empty, and at the end of the message, if nothing.
  [[nodiscard]] Extent block_from(NodeIndex neighbour) const;
  /// What that neighbour decodes.
  [[nodiscard]] std::int64_t packets_for(NodeIndex listener) const {
    return packets - block_from(listener).count;
  }
  /// The length of what the nested and the steered code take: two last blocks are summed.
  [[nodiscard]] std::int64_t folded_packets() const;
};

/// All that the nodes have agreed in advance. It holds no offset and no data.
///
/// A line is renumbered from one end to the other.
struct Agreement : AirPlan {
  Preamble preamble = Preamble::one_frame;
  Timetable timetable{};
  /// By node.
  std::vector<Part> parts{};
  /// By source: the hops to each of its destinations, and the first generation that it sends.
  std::vector<std::vector<int>> hops{};
  std::vector<std::int64_t> first_generation{};
  /// Present under the steered code.
  std::optional<SetUp> set_up{};
  /// For each node, its number in the user's network. Empty if that is the same.
  std::vector<NodeIndex> users_numbers{};

  /// Headers and beacons each make it needless.
  [[nodiscard]] bool has_preamble() const { return !plan.headers && !set_up; }
  [[nodiscard]] NodeIndex users_number(NodeIndex node) const {
    return users_numbers.empty() ? node : users_numbers[node];
  }
  /// A value for each node, from one numbering to the other.
  template <class Value>
  [[nodiscard]] std::vector<Value> from_users_order(std::vector<Value> values) const {
    if (users_numbers.empty()) return values;
    std::vector<Value> ours;
    ours.reserve(values.size());
    for (const NodeIndex node : users_numbers) ours.push_back(std::move(values[node]));
    return ours;
  }
  template <class Value>
  [[nodiscard]] std::vector<Value> in_users_order(const std::vector<Value>& values) const {
    std::vector<Value> theirs(values.size());
    for (NodeIndex node = 0; node < std::ssize(values); ++node)
      theirs[users_number(node)] = values[node];
    return theirs;
  }
};

/// Packets get headers if the network needs them. Throws InputError for the steered code where it
/// cannot run, and WorkLimitError for a codeword that is longer than the field.
Agreement make_agreement(const Network& network, const Plan& plan,
                         Preamble preamble = Preamble::one_frame);

}  // namespace tandemcap
