#include "simulation/tdma/tdma_node.hpp"

#include <algorithm>

namespace tandemcap {

TdmaNode::TdmaNode(NodeIndex index, const TdmaProtocol& protocol)
    : index_(index), protocol_(&protocol), outlets_(routing().flows_at(index).size()) {
  for (std::size_t i = 0; i < outlets_.size(); ++i)
    outlets_[i].flow = &routing().flows_at(index)[i];
}

TdmaNode::Outlet& TdmaNode::outlet_of(FlowIndex flow) {
  return outlets_[protocol_->queues().queue_of(flow) - routing().index_of(*outlets_.front().flow)];
}

void TdmaNode::take(const TdmaData& data, std::int64_t slot) {
  const std::optional<FlowIndex> flow = protocol_->flow_of(data.label.source, index_);
  if (!flow) return;
  Outlet& outlet = outlet_of(*flow);
  outlet.queue.push_back({data, protocol_->earliest_slot(slot)});
  ++held_;
  for (const NodeIndex next : outlet.flow->next) {
    const std::optional<FlowIndex> onward = protocol_->flow_of(data.label.source, next);
    if (onward && protocol_->queues().is_xored(*onward)) copies_[data.label] = data.payload;
  }
}

void TdmaNode::begin_block(Outlet& outlet, std::int64_t slot) {
  const FlowIndex flow = routing().index_of(*outlet.flow);
  const std::int64_t longest = protocol_->queues().longest_block(flow);
  std::vector<TdmaLabel> labels;
  message_.clear();
  for (auto& queue = outlet.queue;
       !queue.empty() && queue.front().earliest_slot <= slot && std::ssize(labels) < longest;
       queue.pop_front()) {
    labels.push_back(queue.front().data.label);
    message_.push_back(queue.front().data.payload);
  }
  if (labels.empty()) return;
  std::vector<std::int64_t>& cost = outlet.costs[std::ssize(labels)];
  for (std::size_t i = cost.size(); i < outlet.flow->next.size(); ++i)
    cost.push_back(
        protocol_->queues().slots_for(std::ssize(labels), {index_, outlet.flow->next[i]}));
  outlet.owed = cost;
  outlet.codeword = TdmaCodeword(message_);
  outlet.position = 0;
  outlet.block = std::make_shared<TdmaPacket::Block>(TdmaPacket::Block{flow, std::move(labels)});
}

void TdmaNode::serve(Outlet& outlet, const TdmaProtocol::Turn& turn, TdmaPacket& packet) {
  const std::span<const NodeIndex> next = outlet.flow->next;
  const std::vector<NodeIndex>& clear = turn.send->to;
  if (!outlet.block && !outlet.queue.empty() &&
      std::ranges::find_first_of(next, clear) != next.end())
    begin_block(outlet, turn.slot);
  if (!outlet.block) return;
  bool useful = false;
  for (std::size_t i = 0; i < next.size(); ++i) {
    if (outlet.owed[i] == 0 || std::ranges::find(clear, next[i]) == clear.end()) continue;
    --outlet.owed[i];
    useful = true;
  }
  if (!useful) return;
  packet.payload ^= outlet.codeword.at(outlet.position);
  packet.headers.push_back({outlet.block, outlet.position++});
  if (std::ranges::max(outlet.owed) > 0) return;
  held_ -= std::ssize(outlet.block->labels);
  outlet.block = nullptr;
}

void TdmaNode::send(const TdmaProtocol::Turn& turn, TdmaPacket& packet) {
  packet.headers.clear();
  packet.payload = 0;
  serve(outlet_of(turn.queue), turn, packet);
  if (turn.send->xors) serve(outlet_of(turn.send->flows.back()), turn, packet);
  for (auto outlet = outlets_.begin(); packet.headers.empty() && outlet != outlets_.end(); ++outlet)
    serve(*outlet, turn, packet);
}

/// The neighbour's coded packet, made again from this node's copies.
Payload TdmaNode::own_part(const TdmaPacket::Header& header) {
  Echo& echo = echoes_[header.block->flow];
  if (echo.block != header.block) {
    message_.clear();
    for (const TdmaLabel& label : header.block->labels) {
      message_.push_back(copies_.at(label));
      // A flow with several next hops may hear the same packet back from each.
      const std::optional<FlowIndex> flow = protocol_->flow_of(label.source, index_);
      if (flow && outlet_of(*flow).flow->next.size() == 1) copies_.erase(label);
    }
    echo = {header.block, TdmaCodeword(message_)};
  }
  return echo.codeword.at(header.position);
}

std::span<const TdmaData> TdmaNode::hear(const TdmaPacket& packet) {
  const auto wanted = std::ranges::find_if(packet.headers, [&](const TdmaPacket::Header& header) {
    return std::ranges::binary_search(routing().flows()[header.block->flow].next, index_);
  });
  if (wanted == packet.headers.end()) return {};
  Inlet& inlet = inlets_[wanted->block->flow];
  if (inlet.block != wanted->block) {
    inlet.block = wanted->block;
    inlet.positions.clear();
    inlet.packets.clear();
  }
  const std::vector<TdmaLabel>& labels = inlet.block->labels;
  if (inlet.packets.size() == labels.size()) return {};

  Payload payload = packet.payload;
  for (const TdmaPacket::Header& header : packet.headers) {
    if (&header != &*wanted) payload ^= own_part(header);
  }
  inlet.positions.push_back(wanted->position);
  inlet.packets.push_back(payload);
  if (inlet.packets.size() < labels.size()) return {};

  decode_block(inlet.positions, inlet.packets);
  decoded_.clear();
  for (std::size_t i = 0; i < labels.size(); ++i) decoded_.push_back({labels[i], inlet.packets[i]});
  return decoded_;
}

}  // namespace tandemcap
