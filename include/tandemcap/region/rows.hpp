#pragma once

#include <span>
#include <vector>

#include "tandemcap/network/loads.hpp"
#include "tandemcap/region/scheme.hpp"

namespace tandemcap {

/// The chance q that a node with duty factor f spares a packet: 1 - f, or exp(-2 f).
enum class Timing { slotted, continuous };

constexpr Timing timing_of(Scheme scheme) {
  return scheme == Scheme::pure_aloha ? Timing::continuous : Timing::slotted;
}

/// One number for each kind of packet that a node sends, by who has to hear it.
struct Terms {
  double left = 0;
  double right = 0;
  double both = 0;

  [[nodiscard]] double total() const { return left + right + both; }
  /// The terms that need the two nodes on that side silent.
  [[nodiscard]] double toward(Side side) const {
    return both + (side == Side::left ? left : right);
  }
  bool operator==(const Terms&) const = default;
};

/// One inequality. With QL = q(i-1) q(i-2) and QR = q(i+1) q(i+2) at node i it reads
///
///     t * (load.left / QL + load.right / QR + load.both / (QL QR)) <= f_i.
///
/// A term with zero load is absent.
struct Row {
  NodeIndex node = 0;
  Terms load;

  bool operator==(const Row&) const = default;
};

/// Maximise t over f in [0, 1]^nodes subject to the rows. Every scheme takes this form.
struct Problem {
  int nodes = 0;
  Timing timing = Timing::slotted;
  /// In order of node.
  std::vector<Row> rows;

  bool operator==(const Problem&) const = default;
};

/// The inequalities of a scheme for the given loads, without empty or redundant rows.
Problem make_problem(Scheme scheme, std::span<const NodeLoad> loads);

/// The q of every node, which is 1 off the ends of the line.
class Silence {
 public:
  Silence(Timing timing, std::span<const double> duty_factors);

  void set_duty_factor(NodeIndex node, double duty_factor);
  /// The row's three terms at t = 1: the share of time that each kind of packet takes, with its
  /// retransmissions. Infinite where a load can never get through.
  [[nodiscard]] Terms airtime(const Row& row) const;

 private:
  Timing timing_;
  std::vector<double> padded_;
};

/// The largest t that these duty factors carry: a lower bound on the optimum.
double carried_rate(const Problem& problem, std::span<const double> duty_factors);

/// Lowers duty factors that carry `rate` toward the least ones that do. The rows are monotone, so
/// setting a node to exactly what it needs never harms another.
void lower_duty_factors(const Problem& problem, double rate, std::span<double> duty_factors);

}  // namespace tandemcap
