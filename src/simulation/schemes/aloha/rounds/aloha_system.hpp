#pragma once

#include <optional>
#include <span>
#include <vector>

#include "simulation/engine/rounds/aloha_medium.hpp"
#include "simulation/schemes/aloha/rounds/aloha_traffic.hpp"
#include "simulation/schemes/aloha/rounds/round_node.hpp"
#include "tandemcap/region/scheme.hpp"
#include "tandemcap/simulation/trace.hpp"

namespace tandemcap {

/// The sources, nodes and channel of an ALOHA run, wired together. Every queue starts empty.
class AlohaSystem {
 public:
  struct Setting {
    Timing timing = Timing::slotted;
    std::span<const double> duty_factors;
    /// What each source offers, in packets per slot.
    std::span<const double> offered;
    std::uint64_t seed = 0;
  };

  /// The protocol must outlive it.
  AlohaSystem(const AlohaProtocol& protocol, const Setting& setting);

  /// Records the rounds that begin in the trace's window. That changes nothing else.
  void record(Trace window);
  void run_round(int slots);
  /// See AlohaTraffic::count_missing.
  void count_missing() { traffic_.count_missing(nodes_); }

  [[nodiscard]] std::int64_t slots() const { return slots_; }
  [[nodiscard]] const AlohaMedium& medium() const { return medium_; }
  [[nodiscard]] std::span<const RoundNode> nodes() const { return nodes_; }
  [[nodiscard]] const AlohaTraffic& traffic() const { return traffic_; }
  [[nodiscard]] const std::optional<Trace>& trace() const { return trace_; }

 private:
  void send_and_record(NodeIndex node, Trace& trace);

  const AlohaProtocol* protocol_;
  AlohaMedium medium_;
  std::vector<RoundNode> nodes_;
  AlohaTraffic traffic_;
  std::optional<Trace> trace_;
  std::int64_t slots_ = 0;
};

}  // namespace tandemcap
