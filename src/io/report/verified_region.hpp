#pragma once

#include "io/report/report.hpp"

// The report of `verify --region`, and what it shares with that of one point.
namespace tandemcap::io {

Ruling ruling_on(const Check& check);
/// Of the check with this index. Each stays on one line, to be searched for and pasted.
void add_caveats_and_replay(const Verification& verification, std::size_t index, Parts& parts);

Parts region_verdict(const Verification& verification);
std::vector<Section> region_sections(const Verification& verification);

}  // namespace tandemcap::io
