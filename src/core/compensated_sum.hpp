#pragma once

namespace tandemcap {

/// A running sum that keeps its own rounding errors (Knuth's two-sum), so that a small term
/// survives large ones being added and taken away again.
class CompensatedSum {
 public:
  void add(double term) {
    const double sum = total_ + term;
    const double term_part = sum - total_;
    error_ += (total_ - (sum - term_part)) + (term - term_part);
    total_ = sum;
  }
  void add(const CompensatedSum& other) {
    add(other.total_);
    add(other.error_);
  }
  [[nodiscard]] double value() const { return total_ + error_; }

 private:
  double total_ = 0;
  double error_ = 0;
};

}  // namespace tandemcap
