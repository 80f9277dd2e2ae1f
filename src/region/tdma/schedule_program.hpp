#pragma once

#include <cstdint>
#include <vector>

#include "region/solve/linear_program.hpp"
#include "region/tdma/slot_pool.hpp"
#include "region/tdma/slot_prices.hpp"

namespace tandemcap {

/// The least time T in which lengths for a pool's kinds of slot serve every demand, with no node
/// sending for more than cap * T. The demands must outlive it.
class ScheduleProgram {
 public:
  struct Answer {
    /// One for each of the pool's columns.
    std::vector<double> lengths;
    SlotPrices prices;
    /// A kind of slot that is worth more than this would shorten T.
    double price_of_time = 0;
    std::int64_t steps = 0;
  };

  /// The share of T within which demands count as tying.
  static constexpr double tie_margin = 1e-6;

  explicit ScheduleProgram(const Demands& demands) : ScheduleProgram(demands, 0.0) {}
  /// The same, knowing the least time. Of the optimal prices it takes some that leave out no demand
  /// and no cap that others would weigh.
  static ScheduleProgram for_ties(const Demands& demands, double least_time);

  [[nodiscard]] bool lacks_columns_of(const SlotPool& pool) const {
    return known_ < pool.columns().size();
  }
  /// Takes in the pool's new columns, and goes on from the last answer.
  Answer solve(const SlotPool& pool, std::int64_t most_steps);

 private:
  /// Every row but that of time is tighter by `strain`.
  ScheduleProgram(const Demands& demands, double strain);

  /// The rows are the demands, then time, then the nodes if they have a cap.
  [[nodiscard]] int time_row() const { return demands_->count(); }
  [[nodiscard]] int row_of_node(NodeIndex node) const { return time_row() + 1 + node; }
  [[nodiscard]] int rows() const { return row_of_node(capped_); }
  [[nodiscard]] std::vector<double> row_limits(double strain) const;

  const Demands* demands_;
  int capped_;
  /// The longest demand, by which the program measures time.
  double unit_;
  LinearProgram program_;
  /// Those before the pool's, of which T is the first.
  int own_columns_ = 1;
  std::size_t known_ = 0;
  std::int64_t entries_ = 0;
};

}  // namespace tandemcap
