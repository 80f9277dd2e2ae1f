#pragma once

#include "simulation/schemes/block/coded_verdict.hpp"

// Holds a block plan to all that it states beside its rates.
namespace tandemcap {

/// Refutes the first figure that the run broke, or that the plan itself contradicts.
std::optional<Judgement> false_figure(const Dossier& dossier, const CodedRun& run);

/// The trials do not try every offset, so a figure below the proved one is undecided at best.
std::optional<Judgement> unproved_figure(const Dossier& dossier, const CodedRun& run);

}  // namespace tandemcap
