#pragma once

#include "io/read/network/link_list.hpp"

// From the columns of a list of links to the loss of each.
namespace tandemcap::io {

struct LinkLosses {
  /// Empty where nothing was measured, or where a row that is not needed has a bad value.
  std::vector<std::optional<double>> of_row;
  /// How many packets each loss was measured on; 0 if the row does not say.
  std::vector<double> packets{};
  /// The column that they come from, if any.
  const LinkColumn* column = nullptr;
  /// Says how, as in "'received' of 'sent'". Empty if no column gives a loss.
  std::string basis{};
  /// The names of the columns that had no say.
  std::vector<std::string> unused{};

  [[nodiscard]] std::string_view cell(std::size_t row) const {
    return column == nullptr ? std::string_view{} : column->cell(row);
  }
};

/// Holds the columns against each other on the rows that are `needed`. Throws InputError, naming
/// both readings, where two disagree or one can mean two things, and where a link's only measure
/// is not understood.
LinkLosses measure_links(const LinkList& list, const std::vector<bool>& needed,
                         const LossRules& rules, Warnings& warnings);

struct MeasuredLink {
  Hop hop;
  /// The first that gives it a value, if any does.
  std::size_t row = 0;
  std::optional<double> loss{};
};

/// Each direction of the rows that are `needed`, once and sorted. The rows of one link are pooled
/// if they count its packets. Throws InputError if they do not, and differ.
std::vector<MeasuredLink> directed_links(const LinkList& list, const LinkLosses& losses,
                                         const std::vector<bool>& needed,
                                         const std::function<std::string(NodeIndex)>& name_of);

}  // namespace tandemcap::io
