#pragma once

#include "io/read/network/link_list.hpp"

// The ways in which one column can be read as losses.
namespace tandemcap::io {

/// A column's cells as numbers.
class NumberColumn {
 public:
  /// It judges the column by the rows that are `needed`, and must not outlive its arguments.
  NumberColumn(const LinkList& list, const LinkColumn& column, Meaning meaning,
               const std::vector<bool>& needed);

  [[nodiscard]] const LinkList& list() const { return *list_; }
  [[nodiscard]] const LinkColumn& column() const { return *column_; }
  [[nodiscard]] Meaning meaning() const { return meaning_; }
  [[nodiscard]] std::string name() const { return in_quotes(column_->name); }
  [[nodiscard]] std::size_t size() const { return values_.size(); }
  /// Empty for a blank cell, and for one that is no number.
  [[nodiscard]] std::optional<double> operator[](std::size_t row) const { return values_[row]; }
  [[nodiscard]] bool is_needed(std::size_t row) const { return (*needed_)[row]; }
  [[nodiscard]] bool has_sign(std::size_t row) const { return column_->cell(row).ends_with('%'); }
  /// One unit of the last digit that the column prints.
  [[nodiscard]] double precision() const { return precision_; }
  /// The first needed row whose cell is neither blank nor a number.
  [[nodiscard]] std::optional<std::size_t> first_bad() const { return first_bad_; }

  /// The needed rows whose number passes `test(row, number)`.
  template <class Test>
  [[nodiscard]] std::vector<std::size_t> rows_where(const Test& test) const {
    std::vector<std::size_t> rows;
    for (std::size_t row = 0; row < size(); ++row) {
      if (const auto value = values_[row]; value && is_needed(row) && test(row, *value))
        rows.push_back(row);
    }
    return rows;
  }
  template <class Test>
  [[nodiscard]] bool all(const Test& test) const {
    return rows_where([&](std::size_t row, double value) { return !test(row, value); }).empty();
  }
  [[nodiscard]] bool is_blank() const {
    return !first_bad_ && all([](std::size_t, double) { return false; });
  }

  [[nodiscard]] std::string quoted(std::size_t row) const { return in_quotes(column_->cell(row)); }
  [[nodiscard]] std::string place_of(std::size_t row) const {
    return list_->place_of(row, column_->cell(row));
  }
  [[noreturn]] void reject(std::size_t row, const std::string& fault) const {
    list_->reject(row, column_->cell(row), fault);
  }
  /// Throws InputError at `first_bad`.
  void require_numbers() const;

 private:
  const LinkList* list_;
  const LinkColumn* column_;
  Meaning meaning_;
  const std::vector<bool>* needed_;
  std::vector<std::optional<double>> values_;
  std::optional<std::size_t> first_bad_;
  double precision_ = 1;
};

struct ColumnReading {
  /// `rest` is a count beside that of the other packets: received beside lost.
  enum class Unit { share, percent, count, rest, etx };

  const NumberColumn* column = nullptr;
  Unit unit = Unit::share;
  /// For a count, the packets that were sent; for `rest`, those that were lost.
  const NumberColumn* other = nullptr;

  /// Empty if the row has no value, or one that is out of range.
  [[nodiscard]] std::optional<double> loss(std::size_t row) const;
  /// How far rounding in the file can have moved that loss.
  [[nodiscard]] double rounding(std::size_t row) const;
  /// The first needed row whose value is out of range.
  [[nodiscard]] std::optional<std::size_t> first_misfit() const;
  /// Throws InputError at a value that is bad or out of range.
  void require_fit() const;
  /// Such as "'received' of 'sent'" or "'pdr' in per cent".
  [[nodiscard]] std::string text() const;
};

/// Every reading under which all the needed values are in range. `sent` may be null.
std::vector<ColumnReading> possible_readings(const NumberColumn& column, const NumberColumn* sent);

/// The reading of a column that no other column settles. Throws InputError if it has none, or two.
ColumnReading sole_reading(const NumberColumn& column, const NumberColumn* sent,
                           Warnings& warnings);

/// A needed row that shows a quality or an ETX to be on a scale of its own, as from 0 to 255.
std::optional<std::size_t> row_off_scale(const NumberColumn& column);

/// So that 1 - 0.97 and 0.7 / 100 are the doubles that 0.03 and 0.007 are.
double as_decimal(double share);

/// Whether a column called "loss" holds what a path loss in dB would.
bool suits_path_loss(const NumberColumn& column);

}  // namespace tandemcap::io
