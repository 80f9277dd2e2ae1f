#pragma once

#include <Eigen/Core>
#include <algorithm>

namespace tandemcap {

/// A symmetric positive definite matrix with `Width` diagonals on each side of the main one, and
/// its LDL' factors. Eigen has no band solver, and its sparse one pays for indices that a band does
/// not need. Vectors carry `Width` extra zeros at the end, so the loops have no edge cases.
/// `Width` may be Eigen::Dynamic.
template <int Width>
class BandMatrix {
 public:
  BandMatrix(Eigen::Index size, int width) : size_(size), band_(width + 1, size + width) {}

  void set_zero() { band_.setZero(); }
  /// The entry `distance` below the diagonal in that column.
  double& below(Eigen::Index column, Eigen::Index distance) { return band_(distance, column); }

  /// In place. A pivot that is zero, or lost to rounding, freezes its variable. Returns false if
  /// one was negative.
  bool factorise() {
    bool definite = true;
    Eigen::Matrix<double, rows, 1> column = band_.col(0);
    for (Eigen::Index j = 0; j < size_; ++j) {
      std::copy_n(&band_(0, j), band_.rows(), column.data());
      definite = definite && column[0] >= 0;
      const double inverse = column[0] > 0 ? 1 / column[0] : 0;
      band_(0, j) = inverse;
      for (int a = 1; a <= width(); ++a) {
        const double factor = column[a] * inverse;
        for (int b = a; b <= width(); ++b) band_(b - a, j + a) -= factor * column[b];
        band_(a, j) = factor;
      }
    }
    return definite;
  }

  /// In place, for every row of `sides` at once: the recurrences are bound by latency, so a second
  /// right-hand side is nearly free.
  template <int Count>
  void solve(Eigen::Matrix<double, Count, Eigen::Dynamic>& sides) const {
    using Entry = Eigen::Matrix<double, Count, 1>;
    for (Eigen::Index j = 0; j < size_; ++j) {
      const Entry known = sides.col(j);
      for (int a = 1; a <= width(); ++a) sides.col(j + a) -= band_(a, j) * known;
    }
    for (Eigen::Index j = size_ - 1; j >= 0; --j) {
      Entry value = band_(0, j) * sides.col(j);
      for (int a = width(); a >= 1; --a) value -= band_(a, j) * sides.col(j + a);
      sides.col(j) = value;
    }
  }

 private:
  static constexpr int rows = Width == Eigen::Dynamic ? Eigen::Dynamic : Width + 1;

  [[nodiscard]] int width() const { return static_cast<int>(band_.rows()) - 1; }

  Eigen::Index size_;
  Eigen::Matrix<double, rows, Eigen::Dynamic> band_;
};

}  // namespace tandemcap
