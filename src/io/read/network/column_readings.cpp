#include "io/read/network/column_readings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/numbers.hpp"
#include "io/read/text/cells.hpp"
#include "tandemcap/core/error.hpp"

namespace tandemcap::io {
namespace {

using ColumnUnit = ColumnReading::Unit;

bool is_count(double value) { return value >= 0 && value == std::floor(value); }

bool speaks_of_loss(Role role) { return role == Role::loss || role == Role::lost; }

/// Without its per cent sign. A comma inside a cell is a decimal one.
std::string digits_of(std::string_view cell) {
  std::string digits(stripped(cell.substr(0, cell.size() - (cell.ends_with('%') ? 1 : 0))));
  if (std::ranges::count(digits, ',') == 1) std::ranges::replace(digits, ',', '.');
  return digits;
}

/// "1,000" and "1.000" are 1 or 1000, by the country.
bool may_group_thousands(std::string_view cell) {
  const std::size_t mark = cell.find_first_of(",.");
  return mark >= 1 && mark <= 3 && mark + 4 == cell.size() && cell.front() != '0';
}

/// Whether each value is what some whole number of the packets sent gives in per cent.
bool suits_percent_of(const NumberColumn& column, const NumberColumn& sent) {
  return column.all([&](std::size_t row, double percent) {
    const double total = sent[row].value_or(0);
    if (total <= 0) return true;
    return std::abs(100 * std::round(percent * total / 100) / total - percent) < column.precision();
  });
}

[[noreturn]] void reject_unit(const NumberColumn& column, std::size_t odd, std::size_t usual) {
  column.reject(odd, fmt::format("the column {} has {} here and {} in another row, so it is in per "
                                 "cent or a value is wrong; correct the value, or put (%) in the "
                                 "header if the column is in per cent",
                                 column.name(), column.quoted(odd), column.quoted(usual)));
}

/// For a column whose bare numbers are all up to 1, of which `row` has one.
void refuse_doubtful_shares(const NumberColumn& column, std::size_t row) {
  const bool stated = column.meaning().percent;
  if (stated || !column.all([&](std::size_t at, double) { return !column.has_sign(at); })) {
    const double value = column[row].value_or(0);
    column.reject(row,
                  fmt::format("{} under {} can be {:.12g}%, or {:.12g}% since {}; write a % in "
                              "every cell, or shares from 0 to 1 with none in the header",
                              column.quoted(row), column.name(), 100 * value, value,
                              stated ? "the header says so" : "other cells are in per cent"));
  }
  // Rows that nothing needs settle no unit, but losses above 1 in them cast doubt on it.
  for (std::size_t far = 0; far < column.size() && speaks_of_loss(column.meaning().role); ++far) {
    const double value = column[far].value_or(0);
    if (!column.has_sign(far) && value > 2 && value <= 100) reject_unit(column, far, row);
  }
}

/// Numbers without a sign are in per cent if the header says so, or if most of them are above 1.
ColumnUnit unit_of_ratio(const NumberColumn& column, Warnings& warnings) {
  const bool delivery = !speaks_of_loss(column.meaning().role);
  const auto unsigned_within = [&](double above, double most) {
    return column.rows_where([&](std::size_t row, double value) {
      return !column.has_sign(row) && value > above && value <= most;
    });
  };
  const std::vector<std::size_t> small = unsigned_within(0, 1);
  const std::vector<std::size_t> large = unsigned_within(1, 100);
  const bool stated = column.meaning().percent;
  const ColumnUnit unit = stated || !large.empty() ? ColumnUnit::percent : ColumnUnit::share;
  if (small.empty() || (stated && (!delivery || !large.empty()))) return unit;
  const std::size_t row = small.back();
  if (large.empty()) {
    refuse_doubtful_shares(column, row);
    return unit;
  }
  if (small.size() > large.size() || unsigned_within(2, 100).empty())
    reject_unit(column, large.front(), row);
  // A loss of 0.9% is common, and a link that delivers 0.9% is not.
  const std::vector<std::size_t> likely_shares = unsigned_within(0.5, std::nextafter(1.0, 0.0));
  if (delivery && !likely_shares.empty()) reject_unit(column, likely_shares.front(), large.front());
  warnings.add(
      fmt::format("{}: {} is read as {:.12g}%, since the column also has {}; to settle it, put (%) "
                  "in the header",
                  column.place_of(row), column.quoted(row), column[row].value_or(0),
                  column.quoted(large.back())));
  return unit;
}

/// For whole numbers under a name such as "success", beside the packets that were sent.
void refuse_count_that_suits_ratio(const ColumnReading& count) {
  const NumberColumn& column = *count.column;
  const NumberColumn& sent = *count.other;
  const bool bits = column.all([](std::size_t, double value) { return value <= 1; });
  const ColumnReading ratio{&column, bits ? ColumnUnit::share : ColumnUnit::percent};
  const std::vector<std::size_t> differing = column.rows_where([&](std::size_t row, double) {
    return count.loss(row) && ratio.loss(row) != count.loss(row);
  });
  if (differing.empty() || ratio.first_misfit() || !suits_percent_of(column, sent)) return;
  const std::size_t row = differing.front();
  const bool loss = speaks_of_loss(column.meaning().role);
  column.reject(row,
                fmt::format("{} under {} can be {} of {} packets, or {:.12g}%; name the column "
                            "{} for a count, or {} for a share",
                            column.quoted(row), column.name(), column.column().cell(row),
                            sent.column().cell(row), column[row].value_or(0) * (bits ? 100 : 1),
                            loss ? "lost" : "received", loss ? "plr" : "pdr"));
}

}  // namespace

double as_decimal(double share) { return std::round(share * 1e14) / 1e14; }

NumberColumn::NumberColumn(const LinkList& list, const LinkColumn& column, Meaning meaning,
                           const std::vector<bool>& needed)
    : list_(&list), column_(&column), meaning_(meaning), needed_(&needed), values_(needed.size()) {
  std::size_t decimals = 0;
  for (std::size_t row = 0; row < size(); ++row) {
    const std::string_view cell = column.cell(row);
    if (!has_value(cell)) continue;
    const std::string digits = digits_of(cell);
    values_[row] = find_real(digits);
    if (!needed[row]) continue;
    if (!values_[row] && !first_bad_) first_bad_ = row;
    const std::size_t point = std::min(digits.find('.'), digits.size());
    decimals = std::max(decimals, digits.size() - std::min(point + 1, digits.size()));
  }
  precision_ = std::pow(10.0, -static_cast<double>(decimals));
}

void NumberColumn::require_numbers() const {
  if (!first_bad_) return;
  reject(*first_bad_, fmt::format("{}: {} is not a number; write a decimal such as 0.25", name(),
                                  quoted(*first_bad_)));
}

std::optional<double> ColumnReading::loss(std::size_t row) const {
  const std::optional<double> value = (*column)[row];
  if (!value) return std::nullopt;
  double share = *value;
  if (unit == Unit::etx) {
    // ETX counts the tries until a packet and its acknowledgement both arrive.
    if (*value < 1 || column->has_sign(row)) return std::nullopt;
    return as_decimal(1 - 1 / std::sqrt(*value));
  }
  if (other != nullptr) {
    const std::optional<double> beside = (*other)[row];
    if (!beside || !is_count(*value) || !is_count(*beside) || column->has_sign(row))
      return std::nullopt;
    share = *value / (unit == Unit::rest ? *value + *beside : *beside);
  } else if (unit == Unit::percent || column->has_sign(row)) {
    share = as_decimal(*value / 100);
  }
  if (!(share >= 0 && share <= 1)) return std::nullopt;
  return speaks_of_loss(column->meaning().role) ? share : as_decimal(1 - share);
}

double ColumnReading::rounding(std::size_t row) const {
  if (other != nullptr) return 0;
  // Shares that are all 0 or 1 are taken at their word.
  if (unit != Unit::percent && !column->has_sign(row))
    return column->precision() < 1 ? column->precision() : 0;
  return column->precision() / 100;
}

std::optional<std::size_t> ColumnReading::first_misfit() const {
  const std::vector<std::size_t> rows = column->rows_where([&](std::size_t row, double value) {
    const bool unmeasured = other != nullptr && value == 0 && (*other)[row].value_or(0) == 0;
    return !unmeasured && !loss(row);
  });
  return rows.empty() ? std::nullopt : std::optional(rows.front());
}

void ColumnReading::require_fit() const {
  column->require_numbers();
  if (other != nullptr) {
    other->require_numbers();
    for (const NumberColumn* counts : {column, other}) {
      for (const std::size_t row : counts->rows_where([&](std::size_t at, double) {
             return may_group_thousands(counts->column().cell(at));
           })) {
        counts->reject(row, fmt::format("{}: {} can be thousands or decimals; write a count "
                                        "with digits alone",
                                        counts->name(), counts->quoted(row)));
      }
    }
  }
  const std::optional<std::size_t> row = first_misfit();
  if (!row) return;
  const std::string wanted =
      unit == Unit::etx  ? "is no ETX; give 1 or more"
      : other == nullptr ? "is not a share; give 0 to 1, or 0% to 100%"
      : unit == Unit::count && is_count((*other)[*row].value_or(-1))
          ? fmt::format("is not allowed; give a whole number from 0 to {}, its {}",
                        other->column().cell(*row), other->name())
          : fmt::format("and {} under {} are not two counts; give whole numbers",
                        other->quoted(*row), other->name());
  column->reject(*row, fmt::format("{}: {} {}", column->name(), column->quoted(*row), wanted));
}

std::string ColumnReading::text() const {
  if (other != nullptr)
    return fmt::format("{} {} {}", column->name(), unit == Unit::rest ? "and" : "of",
                       other->name());
  if (unit == Unit::etx) return column->name() + " read as ETX";
  return fmt::format("{} read as a {}{}", column->name(),
                     speaks_of_loss(column->meaning().role) ? "loss" : "delivery ratio",
                     unit == Unit::percent ? " in per cent" : "");
}

std::vector<ColumnReading> possible_readings(const NumberColumn& column, const NumberColumn* sent) {
  const Meaning meaning = column.meaning();
  const bool ratio = meaning.role == Role::loss || meaning.role == Role::delivery;
  std::vector<ColumnReading> readings;
  if (meaning.role == Role::etx) {
    readings.push_back({&column, ColumnUnit::etx});
  } else if (sent != nullptr &&
             (!ratio || meaning.sense == Sense::vague || meaning.sense == Sense::partial)) {
    readings.push_back({&column, ColumnUnit::count, sent});
  }
  if (ratio && !meaning.percent) readings.push_back({&column, ColumnUnit::share});
  if (ratio) readings.push_back({&column, ColumnUnit::percent});
  std::erase_if(readings, [&](const ColumnReading& reading) {
    return column.first_bad() || reading.first_misfit();
  });
  return readings;
}

ColumnReading sole_reading(const NumberColumn& column, const NumberColumn* sent,
                           Warnings& warnings) {
  const Meaning meaning = column.meaning();
  column.require_numbers();
  if (meaning.role == Role::etx) return {&column, ColumnUnit::etx};
  if (meaning.role == Role::received || meaning.role == Role::lost)
    return {&column, ColumnUnit::count, sent};
  const std::vector<ColumnReading> readings = possible_readings(column, sent);
  if (!readings.empty() && readings.front().unit == ColumnUnit::count) {
    refuse_count_that_suits_ratio(readings.front());
    return readings.front();
  }
  const std::vector<std::size_t> rows = column.rows_where(
      [&](std::size_t row, double value) { return !column.has_sign(row) && std::abs(value) > 1; });
  const bool counts = meaning.sense == Sense::partial &&
                      column.all([](std::size_t, double value) { return is_count(value); });
  if (!rows.empty() && (counts || suits_path_loss(column))) {
    column.reject(rows.front(),
                  fmt::format("{} under {} can be {}, or a loss in per cent; put (%) in the header "
                              "if it is in per cent, and else add a column of delivery ratios",
                              column.quoted(rows.front()), column.name(),
                              counts ? "a count of packets" : "a path loss in dB"));
  }
  ColumnReading{&column, ColumnUnit::percent}.require_fit();
  return {&column, unit_of_ratio(column, warnings)};
}

std::optional<std::size_t> row_off_scale(const NumberColumn& column) {
  const Meaning meaning = column.meaning();
  std::vector<std::size_t> rows;
  if (meaning.role == Role::etx) {
    // Stacks count in tenths, 16ths or 128ths, and no network's best link takes ten tries.
    constexpr double least_scaled = 10;
    if (column.all([](std::size_t, double tries) { return tries >= least_scaled; }))
      rows = column.rows_where([](std::size_t, double) { return true; });
  } else if (meaning.role == Role::delivery && meaning.sense == Sense::spare && !meaning.percent) {
    if (column.first_bad()) return column.first_bad();
    rows = column.rows_where([&](std::size_t row, double quality) {
      return !column.has_sign(row) && (quality < 0 || quality > 1);
    });
  }
  return rows.empty() ? std::nullopt : std::optional(rows.front());
}

bool suits_path_loss(const NumberColumn& column) {
  constexpr double least_decibels = 30;  // about a metre of free space at 868 MHz
  return column.meaning().role == Role::loss && column.meaning().sense == Sense::vague &&
         column.all([&](std::size_t row, double value) {
           return !column.has_sign(row) && std::abs(value) >= least_decibels;
         });
}

}  // namespace tandemcap::io
