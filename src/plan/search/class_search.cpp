#include "plan/search/class_search.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

#include "tandemcap/core/interrupt.hpp"

namespace tandemcap {
namespace {

constexpr double hopeless_cost = std::numeric_limits<double>::infinity();

/// The choices of the first few groups.
struct Partial {
  DutyFloor floor;
  /// 1, and the product of the denominators up to each class. The last is the period.
  std::vector<std::int64_t> blocks{1};
  /// By group.
  std::vector<Grid> grids{};
  /// In the filter's terms.
  double lost = 0;
  /// No class can be added within the band, and the floor meets this very period's needs.
  bool complete = false;

  [[nodiscard]] std::int64_t period() const { return blocks.back(); }
};

class ClassSearch {
 public:
  ClassSearch(const SearchGround& ground, const Grouping& grouping, Band& band, std::int64_t& steps)
      : ground_(ground),
        grouping_(grouping),
        groups_(grouping.groups),
        band_(band),
        steps_(steps),
        allowance_(ground.filter.allowance(ground.needs, 1)),
        partials_(groups_.size() + 1, Partial{ground.floor}),
        scratch_(ground.floor),
        losses_(groups_.size()),
        still_to_come_(groups_.size() + 1, 1) {}

  void run() {
    for (std::size_t group = groups_.size(); group-- > 0;) {
      // A rival of all earlier groups finds no class free.
      std::int64_t least = 1;
      while (groups_[group].rivals.size() == group && loss(group, least) > allowance_) {
        if (++least * still_to_come_[group + 1] > most_period() || !going()) return;
      }
      still_to_come_[group] = least * still_to_come_[group + 1];
      if (still_to_come_[group] > most_period()) return;
    }
    choose(0);
  }

 private:
  [[nodiscard]] int nodes() const { return ground_.demand.nodes(); }
  [[nodiscard]] bool going() const {
    return band_.open() && steps_ < ground_.options.bounds.most_steps;
  }
  [[nodiscard]] std::int64_t most_period() const {
    return std::min(band_.most, ground_.options.bounds.most_period);
  }

  /// What this denominator costs the group while all others are free; `hopeless` if even that
  /// fails.
  double loss(std::size_t group, std::int64_t denominator) {
    std::vector<std::optional<double>>& known = losses_[group];
    if (denominator >= std::ssize(known)) known.resize(2 * denominator);
    std::optional<double>& loss = known[denominator];
    if (loss) return *loss;
    poll_interrupt();
    steps_ += 2 + nodes();
    scratch_ = ground_.floor;
    const std::vector<NodeIndex>& members = groups_[group].nodes;
    const bool works = scratch_.place(members, {1, denominator}) &&
                       ground_.filter.loss(members, scratch_) <= allowance_ &&
                       scratch_.settle(ground_.needs, 1, steps_);
    return loss.emplace(works ? ground_.filter.loss(members, scratch_) : hopeless_cost);
  }

  void choose(std::size_t group) {
    if (group == groups_.size()) return finish(partials_[group]);
    poll_interrupt();
    if (ground_.options.denominators == Denominators::common) return choose_common(group);
    const Partial& partial = partials_[group];
    const std::vector<std::int64_t>& blocks = partial.blocks;
    const auto is_free = [&](Grid grid) {
      return std::ranges::none_of(groups_[group].rivals,
                                  [&](int rival) { return grid.overlaps(partial.grids[rival]); });
    };
    const bool below = groups_[group].adds_below;
    // The free classes at the end where the group would add one.
    std::int64_t adjoining = 1;
    try_grid(group, {}, 1);
    for (std::size_t first = 0; first + 1 < blocks.size(); ++first) {
      for (std::size_t end = first + 1; end < blocks.size(); ++end) {
        const Grid grid{blocks[first], blocks[end] / blocks[first]};
        if (!is_free(grid)) break;
        try_grid(group, grid, 1);
        if (below ? first == 0 : end + 1 == blocks.size())
          adjoining = std::max(adjoining, grid.denominator);
      }
    }
    const std::int64_t period = partial.period();
    const std::int64_t rest = period * still_to_come_[group + 1];
    const bool last = group + 1 == groups_.size() && !ground_.demand.lossy();
    for (std::int64_t added = std::max<std::int64_t>(2, last ? ceil_div(band_.least, period) : 0);
         added * rest <= most_period() && going(); ++added) {
      try_grid(group, {below ? 1 : period, added}, added);
      if (adjoining > 1)
        try_grid(group, {below ? 1 : period / adjoining, added * adjoining}, added);
    }
  }

  void choose_common(std::size_t group) {
    const Partial& partial = partials_[group];
    if (group > 0) {
      const std::int64_t common = partial.grids[0].denominator;
      return try_grid(group, {partial.period(), common}, common);
    }
    for (std::int64_t common = 1;
         going() && std::pow(common, groups_.size()) <= static_cast<double>(most_period());
         ++common) {
      try_grid(0, {1, common}, common);
    }
  }

  /// `added` is the denominator of the class that the grid adds, or 1.
  void try_grid(std::size_t group, Grid grid, std::int64_t added) {
    ++steps_;
    const Partial& before = partials_[group];
    const std::int64_t period = before.period() * added;
    if (period * still_to_come_[group + 1] > most_period() || !going()) return;
    const bool complete =
        !ground_.demand.lossy() && (group + 1 == groups_.size() || 2 * period > most_period());
    if (complete && period < band_.least) return;
    const double lost = before.lost + loss(group, grid.denominator);
    if (lost > allowance_) return;
    if (complete && lost > ground_.filter.allowance(ground_.demand, period, steps_)) return;

    Partial& after = partials_[group + 1];
    after = before;
    steps_ += 2 + nodes() / 4;
    if (added > 1) add_class(after, added, groups_[group].adds_below);
    after.grids.push_back(grid);
    after.lost = lost;
    after.complete = complete;
    if (!after.floor.place(groups_[group].nodes, grid)) return;
    if (!before.complete && !after.floor.settle(ground_.needs, 1, steps_)) return;
    if (complete) {
      if (!before.complete) steps_ += ground_.demand.steps();
      if (!meets_frame(after.floor, period, !before.complete)) return;
    }
    choose(group + 1);
  }

  static void add_class(Partial& partial, std::int64_t denominator, bool below) {
    if (!below) return partial.blocks.push_back(partial.period() * denominator);
    for (std::int64_t& block : partial.blocks) block *= denominator;
    partial.blocks.insert(partial.blocks.begin(), 1);
    for (Grid& grid : partial.grids) grid.block *= denominator;
    partial.floor.lengthen_blocks(denominator);
  }

  bool meets_frame(DutyFloor& floor, std::int64_t slots, bool new_needs) {
    if (new_needs) floor.mark_all_stale();
    return floor.settle(ground_.demand.in_frame(slots), 1 / static_cast<double>(slots), steps_);
  }

  void finish(const Partial& partial) {
    const std::int64_t period = partial.period();
    if (!ground_.demand.lossy()) return offer(partial, partial.floor, period);
    for (std::int64_t slots = ceil_div(band_.least, period) * period;
         slots <= band_.most && going(); slots += period) {
      ++steps_;
      if (partial.lost > ground_.filter.allowance(ground_.demand, slots, steps_)) continue;
      steps_ += ground_.demand.steps();
      scratch_ = partial.floor;
      if (meets_frame(scratch_, slots, true)) offer(partial, scratch_, slots);
    }
  }

  /// A quick test before `fits_field`: at best a frame parts into a codeword for each block that
  /// the node sends in.
  [[nodiscard]] bool fits_codewords(const DutyFloor& floor, std::int64_t slots) const {
    for (NodeIndex node = 0; node < nodes(); ++node) {
      const std::int64_t blocks = floor.numerator(node);
      const std::int64_t frame = slots / floor.grid(node).denominator * blocks;
      if (frame > ground_.options.most_frame) return false;
      const std::int64_t codewords = ground_.demand.on_line() ? blocks : 1;
      if (ground_.demand.code() == Code::nested && frame > limits::codeword * codewords)
        return false;
    }
    return true;
  }

  void offer(const Partial& partial, const DutyFloor& floor, std::int64_t slots) {
    if (!fits_codewords(floor, slots)) return;
    steps_ += nodes() * (1 + partial.period() / 64);
    Plan plan = ground_.demand.plan(schedule_of(partial, floor), slots);
    if (fits_field(ground_.demand.network(), plan)) band_.take(std::move(plan));
  }

  [[nodiscard]] Schedule schedule_of(const Partial& partial, const DutyFloor& floor) const {
    std::vector<std::int64_t> numerators(nodes());
    std::vector<std::int64_t> denominators;
    for (NodeIndex node = 0; node < nodes(); ++node) numerators[node] = floor.numerator(node);
    if (grouping_.in_turn) {
      for (const Grid grid : partial.grids) denominators.push_back(grid.denominator);
      return construct_schedule(ClassLayout::in_turn(nodes(), static_cast<int>(groups_.size())),
                                denominators, numerators);
    }
    const std::vector<std::int64_t>& blocks = partial.blocks;
    for (std::size_t c = 1; c < blocks.size(); ++c)
      denominators.push_back(blocks[c] / blocks[c - 1]);
    const auto class_at = [&](std::int64_t block) {
      return static_cast<int>(std::ranges::lower_bound(blocks, block) - blocks.begin());
    };
    ClassLayout layout{static_cast<int>(denominators.size()), std::vector<ClassSpan>(nodes())};
    for (NodeIndex node = 0; node < nodes(); ++node) {
      const Grid grid = floor.grid(node);
      if (grid.denominator > 1) layout.spans[node] = {class_at(grid.block), class_at(grid.cycle())};
    }
    return construct_schedule(layout, denominators, numerators);
  }

  const SearchGround& ground_;
  const Grouping& grouping_;
  const std::vector<Group>& groups_;
  Band& band_;
  std::int64_t& steps_;
  double allowance_;
  /// By the number of groups that have chosen.
  std::vector<Partial> partials_;
  DutyFloor scratch_;
  /// By group and denominator.
  std::vector<std::vector<std::optional<double>>> losses_;
  /// The least factor by which the groups from each one on lengthen the period.
  std::vector<std::int64_t> still_to_come_;
};

}  // namespace

void search_classes(const SearchGround& ground, const Grouping& grouping, Band& band,
                    std::int64_t& steps) {
  if (band.open() && steps < ground.options.bounds.most_steps)
    ClassSearch(ground, grouping, band, steps).run();
}

}  // namespace tandemcap
