#pragma once

#include "tandemcap/core/names.hpp"

namespace tandemcap {

/// The ways in which radios can fall short of the paper's.
enum class Impairment { loss, interference, max_duty };

/// Their keys in a network file.
inline constexpr std::array<Named<Impairment>, 3> impairment_names{
    {{Impairment::loss, "loss"},
     {Impairment::interference, "interference"},
     {Impairment::max_duty, "max_duty"}}};

}  // namespace tandemcap
