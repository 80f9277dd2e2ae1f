#pragma once

#include <limits>
#include <memory>
#include <span>
#include <vector>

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

  void add_column(double cost, std::span<const Entry> entries,
                  double most = std::numeric_limits<double>::max());
  /// Returns the steps that it took. After `most_steps` the answer may be far from optimal.
  int solve(int most_steps);

  [[nodiscard]] double value(int column) const;
  /// What one more unit of the row's limit would save; never negative.
  [[nodiscard]] double price(int row) const;

 private:
  /// Columns that the next solve hands over together, since CLP copies its matrix each time.
  struct Pending {
    std::vector<double> costs;
    std::vector<double> ceilings;
    std::vector<int> starts{0};
    std::vector<int> rows;
    std::vector<double> values;
  };

  std::unique_ptr<void, void (*)(void*)> model_;
  Pending pending_;
};

}  // namespace tandemcap
