// The tail probability behind every chi-square test.
#pragma once

namespace matpick {

/// The chance that a chi-square variable with that many degrees of freedom exceeds the statistic.
double chi_square_tail(double statistic, double degrees);

}  // namespace matpick
