#pragma once

#include <map>
#include <span>
#include <unordered_map>
#include <vector>

#include "plan/model/links.hpp"
#include "plan/model/loss.hpp"

namespace tandemcap {

/// The slots that must be clean.
struct Needs {
  /// One for each of `Demand::links`.
  std::vector<double> links;
  /// By node: clean toward one side or the other. Only the steered code has any.
  std::vector<double> either;
};

/// A link whose receiver has something to decode.
struct LoadedLink {
  LinkIndex index = 0;
  Hop hop;
  double loss = 0;
  /// The other senders that must be silent.
  std::vector<NodeIndex> rivals{};
};

/// How sure a codeword must be of getting across, and against what.
struct Reliability {
  double frame_error = PlanRequest::usual_frame_error;
  std::optional<double> burst{};
};

/// For each node of a numbered line, the packets that it must send in slots that are clean on
/// either side, where its two links alone do not say as much.
std::vector<double> third_rows(const Network& network, std::span<const double> rates);

/// What some rates ask of a schedule, under one code and in frames of any length.
class Demand {
 public:
  /// Some rate must be positive, and the network must outlive this. A line must be numbered.
  Demand(const Network& network, std::span<const double> rates, Code code, Reliability reliability);

  [[nodiscard]] const Network& network() const { return network_; }
  [[nodiscard]] const std::vector<double>& rates() const { return rates_; }
  [[nodiscard]] Code code() const { return code_; }
  [[nodiscard]] const Reliability& reliability() const { return reliability_; }
  [[nodiscard]] int nodes() const { return network_.node_count(); }
  [[nodiscard]] int reach() const { return network_.radios().interference; }
  [[nodiscard]] bool lossy() const { return network_.radios().lossy(); }
  [[nodiscard]] bool on_line() const { return network_.topology().is_line(); }

  /// In order of sender, so that those of a node run from its `first_link` to the next node's.
  [[nodiscard]] const std::vector<LoadedLink>& links() const { return links_; }
  [[nodiscard]] int first_link(NodeIndex node) const { return first_link_[node]; }
  [[nodiscard]] bool sends(NodeIndex node) const { return first_link(node) < first_link(node + 1); }
  /// The node itself, and the senders of the links on which it is a rival; in order.
  [[nodiscard]] std::span<const NodeIndex> harmed_by(NodeIndex node) const { return harmed_[node]; }
  /// As shares of the slots, before loss.
  [[nodiscard]] const Needs& endless() const { return endless_; }
  /// The work of one call of `in_frame`.
  [[nodiscard]] std::int64_t steps() const;

  /// In whole packets, of which all must arrive.
  [[nodiscard]] Needs before_loss(std::int64_t slots) const;
  /// With the margin against loss. Valid until a call for another length.
  const Needs& in_frame(std::int64_t slots);
  /// As shares of the slots, for every frame of up to this length. With loss a frame may need up to
  /// a packet less.
  Needs at_least(std::int64_t slots);
  /// The plan that runs this schedule in frames of this length, a multiple of its period.
  [[nodiscard]] Plan plan(Schedule schedule, std::int64_t slots) const;

 private:
  [[nodiscard]] Needs needs_for(std::span<const double> rates) const;
  void add_loss_margin(Needs& packets);

  const Network& network_;
  std::vector<double> rates_;
  Code code_;
  Reliability reliability_;
  std::vector<LoadedLink> links_;
  std::vector<int> first_link_;
  std::vector<std::vector<NodeIndex>> harmed_;
  Needs endless_;

  std::int64_t last_slots_ = 0;
  Needs last_needs_;
  /// By loss, and by the packets that must survive it.
  std::map<double, std::unordered_map<std::int64_t, std::int64_t>> to_send_;
};

}  // namespace tandemcap
