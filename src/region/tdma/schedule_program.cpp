#include "region/tdma/schedule_program.hpp"

#include <algorithm>
#include <array>

#include "region/solve/solution.hpp"

namespace tandemcap {

ScheduleProgram::ScheduleProgram(const Demands& demands, double strain)
    : demands_(&demands),
      capped_(demands.max_duty < 1 ? demands.nodes : 0),
      unit_(std::ranges::max(demands.demands, {}, &HopDemand::time).time),
      program_(row_limits(strain)) {
  std::vector<LinearProgram::Entry> entries{{time_row(), -1}};
  for (NodeIndex node = 0; node < capped_; ++node)
    entries.push_back({row_of_node(node), -demands.max_duty});
  program_.add_column(1, entries);
}

std::vector<double> ScheduleProgram::row_limits(double strain) const {
  std::vector<double> limits(rows(), -strain / unit_);
  limits[time_row()] = 0;
  for (DemandIndex d = 0; d < demands_->count(); ++d)
    limits[d] -= demands_->demands[d].time / unit_;
  return limits;
}

// Each row is strained a little, and may be let off that for a fee. The prices then maximise what
// they did, plus strain * sum min(price, fee). The first part keeps them optimal, and the second
// spreads them, since a price gains nothing past the fee, which is low enough for all to reach.
ScheduleProgram ScheduleProgram::for_ties(const Demands& demands, double least_time) {
  double total = 0;
  for (const HopDemand& demand : demands.demands) total += demand.time;
  const double strain = tie_margin * total / (demands.count() + demands.nodes);
  const double fee = 0.1 * least_time / total;
  ScheduleProgram strained(demands, strain);
  for (int row = 0; row < strained.rows(); ++row) {
    if (row == strained.time_row()) continue;
    strained.program_.add_column(fee, std::array{LinearProgram::Entry{row, -1}},
                                 strain / strained.unit_);
    ++strained.own_columns_;
  }
  return strained;
}

ScheduleProgram::Answer ScheduleProgram::solve(const SlotPool& pool, std::int64_t most_steps) {
  for (; lacks_columns_of(pool); ++known_) {
    const SlotPool::Column& column = pool.columns()[known_];
    std::vector<LinearProgram::Entry> entries{{time_row(), 1}};
    for (const DemandIndex d : column.served) entries.push_back({d, -1});
    for (const ModeIndex mode : column.slot) {
      if (capped_ > 0) entries.push_back({row_of_node(demands_->modes[mode].node), 1});
    }
    program_.add_column(0, entries);
    entries_ += std::ssize(entries);
  }
  const std::int64_t step_size = 2 * entries_ + 42 * rows();
  const int taken = program_.solve(static_cast<int>(1 + most_steps / step_size));

  Answer answer{
      {}, SlotPrices::none(*demands_), program_.price(time_row()), (20 + taken) * step_size};
  for (int c = 0; c < static_cast<int>(known_); ++c) {
    const double length = program_.value(own_columns_ + c);
    answer.lengths.push_back(length < 1e-14 ? 0 : unit_ * length);
  }
  const auto price = [&](int row) { return program_.price(row) > 1e-12 ? program_.price(row) : 0; };
  for (DemandIndex d = 0; d < demands_->count(); ++d) answer.prices.demands[d] = price(d);
  for (NodeIndex node = 0; node < capped_; ++node)
    answer.prices.nodes[node] = price(row_of_node(node));
  return answer;
}

}  // namespace tandemcap
