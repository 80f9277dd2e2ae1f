#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/compare_writers.hpp"

// The wording that the formats of a comparison share. Names come back raw.
namespace tandemcap::io {

/// Such as "blind ALOHA".
std::string_view simulated_title(Scheme scheme, const Network& network);
/// As `--scheme` has it, but `capacity` is named for the code that it runs, since no measured curve
/// is the capacity.
std::string_view simulated_label(Scheme scheme, const Network& network);
/// A sentence or two on how it was set up for each load.
std::string tuning_method(Scheme scheme, const CompareOptions& options);

/// Those that repeat no other.
std::vector<const LoadCurve*> distinct_curves(const Comparison& comparison);
/// Its name, and those of the curves that repeat it: "tdma = nc-tdma".
std::string curve_names(const Comparison& comparison, const LoadCurve& curve);
/// A paragraph on what it needs and how it was tuned, which begins with those names.
std::string curve_method(const Comparison& comparison, const LoadCurve& curve);

bool is_share(LoadMeasure measure);
/// Such as "mean delay".
std::string_view measure_title(LoadMeasure measure);
/// All of them, with this one first.
std::vector<LoadMeasure> measures_from(LoadMeasure first);
/// Empty if the point has no such figure. The maximum has no interval, and is given one of no
/// width.
std::optional<Estimate> measure_of(const LoadPoint& point, LoadMeasure measure);
/// The value alone, or "-".
std::string measure_text(const LoadPoint& point, LoadMeasure measure);
/// Rounded outward, as "11.9 to 12.8". Empty for a figure that is exact.
std::string interval_ends(const LoadPoint& point, LoadMeasure measure);
/// Such as "12.3 (11.9 to 12.8)".
std::string measure_with_interval(const LoadPoint& point, LoadMeasure measure);
/// Whether the load was found not to be carried, and not merely left open.
bool is_denied(const LoadPoint& point);
/// For a load that is not known to be carried: "not carried", "not simulated" or "undecided".
std::string_view refusal_label(const LoadPoint& point);
/// Its tuning, or why it is not carried.
std::string point_note(const LoadPoint& point);

/// What the sources offer, and how it is measured.
std::string comparison_method(const Comparison& comparison);

}  // namespace tandemcap::io
