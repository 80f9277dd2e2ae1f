#include "simulation/stream/stream_node.hpp"

#include <algorithm>

namespace tandemcap {

StreamNode::StreamNode(const StreamTables& tables, NodeIndex node, std::uint32_t boot)
    : plan_(&tables.plan()),
      node_(node),
      inlets_(tables.roles()[node].inlets),
      memory_(tables.memory_of(node)),
      packet_(TANDEMCAP_FIXED_BYTES + 2 * plan_->id_bytes + plan_->data_bytes) {
  restart(boot);
}

void StreamNode::restart(std::uint32_t boot) {
  dropped_before_ = dropped();
  // RAM comes up with any contents.
  std::ranges::fill(memory_, static_cast<std::uint8_t>(boot));
  const tandemcap_parts node = parts();
  tandemcap_stream_start(&node, node_ + 1, boot);
}

bool StreamNode::offer(int source, std::span<const std::uint8_t> data) {
  const tandemcap_parts node = parts();
  return tandemcap_stream_offer(&node, source + 1, data.data()) != 0;
}

StreamNode::Turn StreamNode::send() {
  const tandemcap_parts node = parts();
  std::size_t bytes = 0;
  const std::uint32_t wait = tandemcap_stream_send(&node, packet_.data(), &bytes);
  return {std::span(packet_).first(bytes), wait};
}

void StreamNode::hear(std::span<const std::uint8_t> packet) {
  const tandemcap_parts node = parts();
  tandemcap_stream_hear(&node, packet.data(), packet.size());
}

std::optional<int> StreamNode::take(std::span<std::uint8_t> data) {
  const tandemcap_parts node = parts();
  const auto source = static_cast<int>(tandemcap_stream_take(&node, data.data()));
  return source > 0 ? std::optional(source - 1) : std::nullopt;
}

}  // namespace tandemcap
