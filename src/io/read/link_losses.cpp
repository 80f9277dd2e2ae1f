#include "io/read/link_losses.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>

#include "io/read/column_readings.hpp"
#include "tandemcap/core/error.hpp"

namespace tandemcap::io {
namespace {

Role role_of(Weights weights) {
  return weights == Weights::etx    ? Role::etx
         : weights == Weights::loss ? Role::loss
                                    : Role::delivery;
}

/// Less is more trusted: counts before ratios, which have a unit to guess, and a delivery before a
/// loss, which may be of a signal.
int distrust_of(Meaning meaning) {
  constexpr std::array order{Role::sent,     Role::received, Role::lost,
                             Role::delivery, Role::loss,     Role::etx};
  return static_cast<int>(static_cast<int>(meaning.sense) * std::ssize(order) +
                          (std::ranges::find(order, meaning.role) - order.begin()));
}

std::optional<std::size_t> first_difference(const ColumnReading& first,
                                            const ColumnReading& second) {
  constexpr double arithmetic = 1e-9;
  const std::vector<std::size_t> rows = first.column->rows_where([&](std::size_t row, double) {
    const std::optional<double> one = first.loss(row);
    const std::optional<double> other = second.loss(row);
    const double rounding = std::max(first.rounding(row), second.rounding(row));
    return one && other && std::abs(*one - *other) > std::max(rounding - arithmetic, arithmetic);
  });
  return rows.empty() ? std::nullopt : std::optional(rows.front());
}

/// Takes the most trusted column as the anchor, and holds each of the others against it.
class ColumnJudge {
 public:
  ColumnJudge(const LinkList& list, const std::vector<bool>& needed, std::optional<Weights> weights,
              Warnings& warnings)
      : list_(list), warnings_(warnings) {
    const bool weighted = weights && list.has(Role::weight);
    for (const LinkColumn& column : list.columns()) {
      Meaning meaning = column.meaning;
      if ((meaning.role == Role::weight) != weighted) {
        losses_.unused.push_back(column.name);
        continue;
      }
      if (weights && weighted) meaning.role = role_of(*weights);
      columns_.emplace_back(list, column, meaning, needed);
    }
    // A column with no value where it is needed comes last, whatever its name.
    std::ranges::stable_sort(columns_, std::less{}, [](const NumberColumn& column) {
      return std::pair(column.is_blank(), distrust_of(column.meaning()));
    });
    sent_ = first_with(Role::sent);
  }

  LinkLosses judge() && {
    const std::optional<ColumnReading> anchor = find_anchor();
    std::vector<ColumnReading> agreeing;
    if (anchor) agreeing.push_back(*anchor);
    for (const NumberColumn& column : columns_) {
      if (anchor && (&column == anchor->column || &column == anchor->other)) continue;
      const std::optional<ColumnReading> reading =
          anchor ? reconcile(column, *anchor) : std::nullopt;
      if (!reading) {
        losses_.unused.push_back(column.column().name);
      } else if (reading->other == nullptr && agreeing.front().other != nullptr) {
        agreeing.insert(agreeing.begin(), *reading);  // a stated ratio wins over its counts
      } else {
        agreeing.push_back(*reading);
      }
    }
    for (std::size_t row = 0; row < list_.rows().size(); ++row) {
      std::optional<double> loss = list_.rows()[row].loss;
      for (const ColumnReading& reading : agreeing) loss = loss ? loss : reading.loss(row);
      losses_.of_row.push_back(loss);
    }
    if (anchor) {
      losses_.column = &agreeing.front().column->column();
      losses_.basis = agreeing.front().text();
    }
    return std::move(losses_);
  }

 private:
  [[nodiscard]] const NumberColumn* first_with(Role role) const {
    const auto found = std::ranges::find_if(
        columns_, [&](const NumberColumn& column) { return column.meaning().role == role; });
    return found == columns_.end() ? nullptr : &*found;
  }

  [[nodiscard]] std::optional<ColumnReading> find_anchor() const {
    const NumberColumn* lone_count = nullptr;
    const NumberColumn* lost = first_with(Role::lost);
    for (const NumberColumn& column : columns_) {
      const Role role = column.meaning().role;
      if (role == Role::sent) continue;
      std::optional<ColumnReading> reading;
      if (sent_ != nullptr || (role != Role::received && role != Role::lost)) {
        reading = sole_reading(column, sent_, warnings_);
      } else if (role == Role::received && lost != nullptr &&
                 lost->meaning().sense == Sense::plain) {
        reading = ColumnReading{&column, ColumnReading::Unit::rest, lost};
      } else {
        lone_count = &column;
        continue;
      }
      reading->require_fit();
      return reading;
    }
    if (lone_count == nullptr) return std::nullopt;
    throw InputError(fmt::format(
        "{}: {} counts packets, but no column says how many were sent; add one called sent, or "
        "name it pdr or plr if it is a share",
        list_.origin(), lone_count->name()));
  }

  /// The reading that agrees with the anchor; or none, if the column is plainly about another
  /// thing.
  [[nodiscard]] std::optional<ColumnReading> reconcile(const NumberColumn& column,
                                                       const ColumnReading& anchor) const {
    const Meaning meaning = column.meaning();
    const bool counts = meaning.role == Role::received || meaning.role == Role::lost;
    if (meaning.role == Role::sent) {
      if (anchor.other == sent_ && &column != sent_) require_same_total(column);
      return std::nullopt;
    }
    if (column.is_blank() || (counts && sent_ == nullptr)) return std::nullopt;
    const std::vector<ColumnReading> readings = possible_readings(column, sent_);
    for (const ColumnReading& reading : readings) {
      if (!first_difference(anchor, reading)) return reading;
    }
    if (meaning.sense == Sense::spare || (meaning.sense != Sense::plain && column.first_bad()))
      return std::nullopt;
    if (suits_path_loss(column) ||
        (meaning.sense == Sense::partial && is_one_cause(column, anchor))) {
      warnings_.add(fmt::format(
          "{}: the column {} is taken for {}, and ignored; the losses are from {}", list_.origin(),
          column.name(), suits_path_loss(column) ? "a path loss in dB" : "one cause of loss",
          anchor.text()));
      return std::nullopt;
    }
    const ColumnReading reading = !readings.empty() ? readings.front()
                                  : counts
                                      ? ColumnReading{&column, ColumnReading::Unit::count, sent_}
                                      : ColumnReading{&column, ColumnReading::Unit::percent};
    reading.require_fit();
    const std::size_t row = first_difference(anchor, reading).value_or(0);
    column.reject(row, fmt::format("two columns stand for the same, and disagree: {} gives a loss "
                                   "of {:.6g}%, and {} gives {:.6g}%; correct one, or remove it",
                                   anchor.text(), 100 * anchor.loss(row).value_or(0),
                                   reading.text(), 100 * reading.loss(row).value_or(0)));
  }

  /// Whether it counts packets, and no more than were lost.
  [[nodiscard]] bool is_one_cause(const NumberColumn& column, const ColumnReading& anchor) const {
    return column.all([&](std::size_t row, double count) {
      if (count != std::floor(count) || column.has_sign(row)) return false;
      const std::optional<double> total = sent_ == nullptr ? std::nullopt : (*sent_)[row];
      return !total ||
             count <= *total * (anchor.loss(row).value_or(1) + anchor.rounding(row)) + 0.5;
    });
  }

  void require_same_total(const NumberColumn& column) const {
    if (sent_ == nullptr || column.meaning().sense != sent_->meaning().sense) return;
    for (const std::size_t row : column.rows_where(
             [&](std::size_t at, double total) { return total != (*sent_)[at].value_or(total); })) {
      column.reject(
          row, fmt::format("the columns {} and {} stand for the same, and disagree: {} "
                           "or {} packets were sent; keep one",
                           sent_->name(), column.name(), sent_->quoted(row), column.quoted(row)));
    }
  }

  const LinkList& list_;
  Warnings& warnings_;
  std::vector<NumberColumn> columns_;
  const NumberColumn* sent_ = nullptr;
  LinkLosses losses_;
};

}  // namespace

LinkLosses measure_links(const LinkList& list, const std::vector<bool>& needed,
                         std::optional<Weights> weights, Warnings& warnings) {
  return ColumnJudge(list, needed, weights, warnings).judge();
}

std::vector<MeasuredLink> directed_links(const LinkList& list, const LinkLosses& losses,
                                         const std::vector<bool>& needed,
                                         const std::function<std::string(NodeIndex)>& name_of) {
  struct Entry {
    Hop hop;
    /// It holds only if no row states this direction.
    bool implied = false;
    std::size_t row = 0;
  };
  std::vector<Entry> entries;
  for (std::size_t row = 0; row < needed.size(); ++row) {
    if (!needed[row]) continue;
    const LinkRow& stated = list.rows()[row];
    entries.push_back({stated.hop, false, row});
    if (stated.ways != Ways::one)
      entries.push_back({stated.hop.reversed(), stated.ways == Ways::both_unless_opposite, row});
  }
  std::ranges::sort(entries, std::less{}, [](const Entry& entry) {
    return std::tuple(entry.hop.from, entry.hop.to, entry.implied, entry.row);
  });

  const auto value_of = [&](std::size_t row, std::size_t other) {
    if (!losses.cell(row).empty() && losses.cell(row) != losses.cell(other))
      return in_quotes(losses.cell(row));
    return fmt::format("a loss of {:.12g}", losses.of_row[row].value_or(0));
  };
  std::vector<MeasuredLink> links;
  for (const Entry& entry : entries) {
    if (links.empty() || links.back().hop != entry.hop) {
      links.push_back({entry.hop, entry.row});
      continue;
    }
    std::size_t& held = links.back().row;
    if (entry.implied || !losses.of_row[entry.row]) continue;
    if (!losses.of_row[held]) held = entry.row;
    if (losses.of_row[held] == losses.of_row[entry.row]) continue;
    list.reject(
        entry.row, losses.cell(entry.row),
        fmt::format("the link {}->{} has {} here, and {} where it is first given; give each "
                    "link once, such as with their mean",
                    name_of(entry.hop.from), name_of(entry.hop.to), value_of(entry.row, held),
                    value_of(held, entry.row)));
  }
  return links;
}

}  // namespace tandemcap::io
