// Distribution functions and tails, in doubles. The tails are right to a few digits however small.
#pragma once

#include <cstdint>

namespace matpick::auditing {

/// The distribution function of Beta(a, b), to within 1e-10. It is too slow to call for each draw.
double beta_cdf(double x, double a, double b);

/// The chance of at least `least` successes in `trials` trials.
double binomial_tail(double least, double trials, double chance);

double poisson_tail(double least, double mean);

/// The chance that a variable exceeds its mean by z standard deviations, from the gamma law with
/// its skewness ≥ 0.
double skewed_tail(double z, double skewness);

/// The chance that `draws` uniform draws from `size` elements repeat at least `repeats` times.
double repeats_tail(std::uint64_t repeats, std::uint64_t draws, double size);

}  // namespace matpick::auditing
