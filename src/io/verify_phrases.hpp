#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "tandemcap/simulation/verification.hpp"

// What the text of `verify` and its page both say about a run. Each is a sentence with its full
// stop. Names come back raw: each writer escapes them.
namespace tandemcap::io {

/// "period", or "frame" where that is something else.
std::string_view frame_word(const CodedRun& run);

inline bool loosened(const Check& check) { return check.loosened_from.has_value(); }

/// What was run, and what its figures assume. If the tolerance was `loosened`, the first says so.
std::vector<std::string> run_facts(const Network& network, const Check& check);

/// What it measured beside the rates: losses, delays, buffers and backlogs.
std::vector<std::string> run_measures(const Network& network, const Check& check);

/// "0.1 to 0.2", rounded outward.
std::string interval_text(Interval interval);

}  // namespace tandemcap::io
