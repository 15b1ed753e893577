// Tail probabilities of test statistics.
#pragma once

namespace matpick {

/// The chance that a chi-square variable with that many degrees of freedom exceeds the statistic.
double chi_square_tail(double statistic, double degrees);

/// The chance that the Kolmogorov–Smirnov distance of `count` draws exceeds `distance`, by the
/// limit law with Stephens's correction.
double kolmogorov_tail(double distance, double count);

}  // namespace matpick
