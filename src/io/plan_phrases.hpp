#pragma once

#include <string>
#include <vector>

#include "io/plan_report.hpp"

// Wording that the formats of a plan share.
namespace tandemcap::io {

/// Such as "250 ms" or "3.5 h", to four digits. It is rounded up, since it stands for a promise.
std::string duration_text(double seconds);
/// Such as "952 slots", or "952 slots (9.52 s)".
std::string slots_text(std::int64_t slots, const Units& units);
/// Such as "40 packets", or "40 packets (1280 bytes)".
std::string packets_text(std::int64_t packets, const Units& units);
/// The length of the `stated_window`, such as "60 min" or "3600 slots".
std::string window_text(double slots, const Units& units);
/// Such as "33.3%".
std::string share_text(double share);
/// The same for an upper bound.
std::string share_at_most(double share);

/// The most telling unit that is known: "bit/s", "packets/s" or "packets per slot".
std::string rate_unit(const Units& units);
double rate_in_units(double rate, const Units& units, int header_bytes);

/// The source whose rate stands for a plan of the frontier: the fastest in its last plan. Empty if
/// all sources have the same rate throughout.
std::optional<int> shown_source(const FrontierReport& report);

/// The most chance that some codeword of a frame fails on a link. Lanes may fail together.
double whole_frame_error(double codeword_error, int lanes);

/// With the conditions of the stream code.
std::vector<std::string> setting_lines(const PlanSetting& setting);

/// Sentences on the code, the frame, the sequences, the clock, the headers, the losses and the duty
/// window.
std::vector<std::string> plan_facts(const PlanReport& report);

}  // namespace tandemcap::io
