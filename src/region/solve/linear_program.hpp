#pragma once

#include <memory>
#include <span>

class ClpSimplex;

namespace tandemcap {

/// Minimises costs . x over x >= 0 subject to A x <= limits, with CLP's simplex method. Columns can
/// be added between solves, each of which starts from the last. Its answers are only proposals:
/// callers recompute what they report.
class LinearProgram {
 public:
  struct Entry {
    int row = 0;
    double value = 0;
  };

  explicit LinearProgram(std::span<const double> limits);
  ~LinearProgram();

  void add_column(double cost, std::span<const Entry> entries);
  /// Returns the steps that it took. After `most_steps` the answer may be far from optimal.
  int solve(int most_steps);

  [[nodiscard]] double value(int column) const;
  /// What one more unit of the row's limit would save; never negative.
  [[nodiscard]] double price(int row) const;

 private:
  struct Pending;

  std::unique_ptr<ClpSimplex> simplex_;
  std::unique_ptr<Pending> pending_;
};

}  // namespace tandemcap
