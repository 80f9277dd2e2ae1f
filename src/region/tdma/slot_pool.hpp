#pragma once

#include <map>
#include <span>
#include <vector>

#include "region/tdma/demands.hpp"

namespace tandemcap {

/// The kinds of slot that are known, and the schedules that lengths of time for them make.
class SlotPool {
 public:
  struct Column {
    SlotModes slot;
    std::vector<DemandIndex> served;
  };

  /// Starts with each mode alone, in order. The demands must outlive it.
  explicit SlotPool(const Demands& demands);

  [[nodiscard]] const std::vector<Column>& columns() const { return columns_; }
  /// Returns its index, whether or not it is new.
  int add(const SlotModes& slot);
  /// The slot that takes each of these demands in turn if it still can.
  SlotModes greedy(std::span<const DemandIndex> order);
  [[nodiscard]] std::vector<DemandIndex> served_by(const SlotModes& slot) {
    return builder_.served_by(slot);
  }

  /// How long a greedy slot lasts: until all that it serves are done, which takes few kinds of
  /// slot, or until the first is, which wastes no time.
  enum class Lasting { longest, shortest };

  /// Adds greedy slots for what is left of the demands, taken in this order, until all are served.
  /// Returns a length for each column.
  std::vector<double> cover(std::vector<DemandIndex> order, Lasting lasting);

  /// The time that it takes to serve all demands and keep the caps. Each mode alone first makes up
  /// for what the lengths leave short.
  double complete(std::vector<double>& lengths) const;
  /// From complete lengths. Nodes are silent in the slots that they can do without.
  [[nodiscard]] TdmaSchedule schedule(std::vector<double> lengths) const;

 private:
  [[nodiscard]] std::vector<double> service(std::span<const double> lengths) const;
  [[nodiscard]] std::map<SlotModes, double> without_spare_sends(
      std::span<const double> lengths) const;

  const Demands* demands_;
  SlotBuilder builder_;
  std::vector<Column> columns_;
  std::map<SlotModes, int> index_of_;
};

}  // namespace tandemcap
