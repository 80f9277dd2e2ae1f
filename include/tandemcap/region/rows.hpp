#pragma once

#include <span>
#include <vector>

#include "tandemcap/network/loads.hpp"
#include "tandemcap/region/scheme.hpp"

/// The rows of a numbered line, by side: adapters for programs that were written with these names.
/// New code uses inequalities.hpp, which serves every network.
namespace tandemcap {

/// One number for each kind of packet that a node sends, by who has to hear it.
struct Terms {
  double left = 0;
  double right = 0;
  double both = 0;
  /// One side or the other, whichever the slot is clean on: the third row of the capacity.
  double either = 0;

  [[nodiscard]] double total() const { return left + right + both + either; }
  /// The terms that need the link to that side clean.
  [[nodiscard]] double toward(Side side) const {
    return both + (side == Side::left ? left : right);
  }
  bool operator==(const Terms&) const = default;
};

/// One inequality. Let QL, QR and QB be the chances that all are silent who must be for node i's
/// left link, its right link and both: at reach 1, q(i-1) q(i-2), q(i+1) q(i+2) and QL QR. It reads
///
///     t * (left / QL + right / QR + both / QB + either / (QL + QR - QB)) <= f_i.
///
/// A term with zero load is absent, and an `either` term stands alone.
/// On lossy links a load includes the packets that will be lost.
struct Row {
  NodeIndex node = 0;
  Terms load;

  bool operator==(const Row&) const = default;
};

/// Maximise t over f in [0, max_duty]^nodes subject to the rows. Every scheme takes this form.
struct Problem {
  int nodes = 0;
  Timing timing = Timing::slotted;
  /// In order of node.
  std::vector<Row> rows;
  /// The radios' `interference`.
  int reach = 1;
  double max_duty = 1;

  bool operator==(const Problem&) const = default;
};

/// The inequalities of a scheme for the given loads, without empty rows. The loads of the rows are
/// linear in the rates, and which rows there are depends only on which rates are positive.
///
/// With loss the capacity is not known, and its rows are those of `nested`, which can be reached.
Problem make_problem(Scheme scheme, std::span<const NodeLoad> loads, const Radios& radios);
/// The same for ideal radios.
Problem make_problem(Scheme scheme, std::span<const NodeLoad> loads);
/// The same for one rate a source, and the network's own radios.
Problem make_problem(Scheme scheme, const Network& network, std::span<const double> rates);

/// What a node must send for `load` to survive the loss on its links.
Terms with_loss(Terms load, NodeIndex node, const Radios& radios);

/// True if some row has an `either` term, which is not convex.
bool has_third_rows(const Problem& problem);
/// The convex rows alone: of the capacity's problem, that of `outer`.
Problem without_third_rows(const Problem& problem);

/// The q of every node, which is 1 off the ends of the line.
class Silence {
 public:
  /// The chance that a sender's contenders are silent, by the links that they would disturb.
  struct Factors {
    BySide<double> only;
    double shared = 1;
  };

  Silence(Timing timing, std::span<const double> duty_factors, int reach = 1);
  Silence(const Problem& problem, std::span<const double> duty_factors)
      : Silence(problem.timing, duty_factors, problem.reach) {}

  void set_duty_factor(NodeIndex node, double duty_factor);
  [[nodiscard]] Factors around(NodeIndex sender) const;
  /// The row's terms at t = 1: the share of time that each kind of packet takes, with its
  /// retransmissions. Infinite where a load can never get through.
  [[nodiscard]] Terms airtime(const Row& row) const;

 private:
  Timing timing_;
  int reach_;
  int padding_;
  std::vector<double> padded_;
};

/// The largest t that these duty factors carry: a lower bound on the optimum, if they keep to the
/// cap.
double carried_rate(const Problem& problem, std::span<const double> duty_factors);

/// Lowers duty factors that carry `rate` toward the least ones that do. The rows are monotone, so
/// setting a node to exactly what it needs never harms another.
void lower_duty_factors(const Problem& problem, double rate, std::span<double> duty_factors);

}  // namespace tandemcap
