#pragma once

#include "tandemcap/io/sequence_report.hpp"

namespace tandemcap::commands {

/// Fills in the census, the distributions and the cross-correlations of the report's sequences, on
/// its network or else on a line. Where all offsets are too many, it leaves bounds and samples.
void check_sequences(io::SequenceReport& report, const Execution& execution);

}  // namespace tandemcap::commands
