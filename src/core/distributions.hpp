#pragma once

#include <cstdint>

// Tails and quantiles. They are Boost.Math's, whose headers are heavy, so only one file has them.
namespace tandemcap {

/// The chance of `least` or more hits in so many independent trials, for 1 <= least <= trials.
double binomial_tail(std::int64_t trials, std::int64_t least, double chance);

/// The z that a standard normal variable exceeds with this positive chance; 0 from a half on.
double normal_quantile(double tail);

/// The same for Student's t with so many degrees of freedom.
double student_t_quantile(double tail, double degrees);

}  // namespace tandemcap
