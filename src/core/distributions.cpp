#include "core/distributions.hpp"

#include <boost/math/distributions/binomial.hpp>
#include <boost/math/distributions/normal.hpp>
#include <boost/math/distributions/students_t.hpp>

namespace tandemcap {
namespace {

namespace math = boost::math;

/// By default Boost works in long double, which is slow, and differs between processors.
using InDoubles = math::policies::policy<math::policies::promote_double<false>>;

template <class Distribution>
double upper_quantile(const Distribution& distribution, double tail) {
  return tail < 0.5 ? math::quantile(math::complement(distribution, tail)) : 0;
}

}  // namespace

double binomial_tail(std::int64_t trials, std::int64_t least, double chance) {
  const math::binomial_distribution<double, InDoubles> hits(static_cast<double>(trials), chance);
  return math::cdf(math::complement(hits, static_cast<double>(least - 1)));
}

double normal_quantile(double tail) {
  return upper_quantile(math::normal_distribution<double, InDoubles>(), tail);
}

double student_t_quantile(double tail, double degrees) {
  return upper_quantile(math::students_t_distribution<double, InDoubles>(degrees), tail);
}

}  // namespace tandemcap
