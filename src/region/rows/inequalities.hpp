#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "tandemcap/network/network.hpp"
#include "tandemcap/region/scheme.hpp"

namespace tandemcap {

namespace limits {
/// The members of all the zones of one scheme's inequalities.
inline constexpr std::int64_t zone_members = 50'000'000;
}  // namespace limits

/// Sorted sets of nodes, kept end to end.
class NodeSets {
 public:
  /// Returns its index.
  int add(std::span<const NodeIndex> nodes) {
    members_.insert(members_.end(), nodes.begin(), nodes.end());
    first_.push_back(static_cast<int>(members_.size()));
    return size() - 1;
  }

  [[nodiscard]] int size() const { return static_cast<int>(first_.size()) - 1; }
  [[nodiscard]] std::int64_t member_count() const { return std::ssize(members_); }
  std::span<const NodeIndex> operator[](int index) const {
    return {members_.data() + first_[index], members_.data() + first_[index + 1]};
  }
  /// For each of so many nodes, the indices of the sets that hold it.
  [[nodiscard]] NodeSets inverted(int nodes) const;
  bool operator==(const NodeSets&) const = default;

 private:
  std::vector<int> first_{0};
  std::vector<NodeIndex> members_;
};

/// A zone is the nodes that contend for some receivers, with every sender to those among them. Its
/// product of q is formed once, so that K senders to one hub cost K steps and not K^2.
using ZoneIndex = int;

/// Packets of one sender that the same receivers must get. With Q the chance that the rest of the
/// zone is silent, they take load / Q of the sender's time: their airtime.
struct Term {
  /// On lossy links it includes the packets that will be lost. It may be zero.
  double load = 0;
  ZoneIndex zone = 0;
  /// An index of `Inequalities::audiences`.
  int audience = 0;

  bool operator==(const Term&) const = default;
};

/// A row, which reads t * airtime <= the node's duty factor. Its airtime is that of its terms.
struct Inequality {
  NodeIndex node = 0;
  int first_term = 0;
  int term_count = 0;
  /// So many pairs of terms come first. One XOR serves both of a pair, so only the dearer counts.
  int pairs = 0;
  /// Its three terms have one load, and zones A, B and their union. A slot will do if it is clean
  /// for A or for B, so the airtime is load / (Q_A + Q_B - Q_AB). Only such a row is not convex.
  bool either = false;

  [[nodiscard]] int end_term() const { return first_term + term_count; }
  /// Where the terms after the pairs begin.
  [[nodiscard]] int first_single() const { return first_term + 2 * pairs; }
  bool operator==(const Inequality&) const = default;
};

/// Maximise t over duty factors in [0, max_duty]^nodes subject to the rows. Every scheme without a
/// common clock takes this form, on every network.
struct Inequalities {
  int nodes = 0;
  Timing timing = Timing::slotted;
  double max_duty = 1;
  /// In order of node.
  std::vector<Inequality> rows{};
  std::vector<Term> terms{};
  NodeSets zones{};
  /// The receivers of the terms. A term that has none limits the node as a whole.
  NodeSets audiences{};

  [[nodiscard]] std::span<const Term> terms_of(const Inequality& row) const {
    return std::span(terms).subspan(row.first_term, row.term_count);
  }
  [[nodiscard]] std::span<const Inequality> rows_of(NodeIndex node) const;
  [[nodiscard]] bool convex() const;
  /// The most by which a contender's index differs from its sender's.
  [[nodiscard]] int radius() const;
  bool operator==(const Inequalities&) const = default;
};

/// A scheme's rows for one rate a source, with the network's radios. The terms' loads are linear in
/// the rates, and all else depends only on which rates are positive.
///
/// Those of `capacity` are what every code must obey: the rows of `outer`, whose terms keep their
/// places, and rows for whole nodes. Only on a line without loss is a code known that needs no
/// more. A line must be numbered from end to end for these, and the scheme must not be TDMA.
Inequalities inequalities_of(Scheme scheme, const Network& network, std::span<const double> rates);

/// What the rows say at given duty factors. The inequalities must outlive it.
class Contention {
 public:
  Contention(const Inequalities& inequalities, std::span<const double> duty_factors);

  void set_duty_factor(NodeIndex node, double duty_factor);
  /// Q: the chance that all of the zone but the sender, who is in it, are silent.
  [[nodiscard]] double silence(NodeIndex sender, ZoneIndex zone) const {
    const std::span<const NodeIndex> members = inequalities_->zones[zone];
    if (members.size() > crowd) return silence_of_crowd(sender, zone);
    double product = 1;
    for (const NodeIndex node : members) product *= node == sender ? 1 : q_[node];
    return product;
  }
  /// At t = 1, with retransmissions. These two are infinite where a load can never get through.
  [[nodiscard]] double airtime(NodeIndex sender, const Term& term) const {
    return term.load > 0 ? term.load / silence(sender, term.zone) : 0;
  }
  [[nodiscard]] double airtime(const Inequality& row) const;

  /// A zone with more members is kept as a sum.
  static constexpr std::size_t crowd = 24;

 private:
  /// The sum of -log q over some nodes, apart from those that never stop.
  struct Noise {
    long double sum = 0;
    int jammers = 0;

    void add(const Noise& other, int sign) {
      sum += sign * other.sum;
      jammers += sign * other.jammers;
    }
  };

  [[nodiscard]] double silence_of_crowd(NodeIndex sender, ZoneIndex zone) const;

  const Inequalities* inequalities_;
  std::vector<double> q_;
  /// These three are empty if no zone is a crowd.
  std::vector<Noise> node_noise_;
  std::vector<Noise> zone_noise_;
  NodeSets zones_of_node_;
};

/// The largest t that these duty factors carry: a lower bound on the optimum, if they keep to the
/// cap.
double carried_rate(const Inequalities& inequalities, std::span<const double> duty_factors);

/// Lowers duty factors that carry `rate` toward the least ones that do. The rows are monotone, so
/// setting a node to exactly what it needs never harms another.
void lower_duty_factors(const Inequalities& inequalities, double rate,
                        std::span<double> duty_factors);

}  // namespace tandemcap
