#pragma once

#include <list>
#include <span>
#include <vector>

#include "region/solve/solution.hpp"
#include "region/tdma/best_schedule.hpp"
#include "tandemcap/region/point.hpp"

namespace tandemcap {

/// Whether a code is known that needs no more than the capacity's rows: on a line without loss.
inline bool capacity_rows_are_reached(const Network& network) {
  return network.topology().is_line() && !network.radios().lossy();
}

Point point_of(ScheduleSolution solution, const Network& network, Scheme scheme,
               std::span<const double> direction);

/// The schemes' points in one direction. Schemes with the same rows are solved once.
class SolvedSchemes {
 public:
  /// A line must be numbered from end to end. The network must outlive this.
  SolvedSchemes(const Network& network, std::span<const double> direction, Solver solver,
                Bottlenecks bottlenecks = Bottlenecks::named);

  Point point(Scheme scheme);
  /// The optimum of the scheme's rows, which for the capacity may be out of any code's reach.
  Point point_of_rows(Scheme scheme);

 private:
  struct Solved {
    Inequalities inequalities;
    Solution solution;
    std::vector<Scheme> schemes;
    /// Without its scheme and direction.
    Point point;
  };

  const Solved& of(Scheme scheme);
  Solution solve_capacity(const Inequalities& inequalities);
  [[nodiscard]] Point scheduled(Scheme scheme) const;
  [[nodiscard]] Point in_direction(Point point, Scheme scheme) const;

  const Network* network_;
  std::vector<double> direction_;
  /// The direction is solved with a largest weight of 1.
  double scale_;
  std::vector<double> scaled_;
  Solver solver_;
  Bottlenecks bottlenecks_;
  /// A list, so that references outlast later solves.
  std::list<Solved> solved_;
};

}  // namespace tandemcap
