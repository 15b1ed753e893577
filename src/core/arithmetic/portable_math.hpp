// A logarithm, an exponential and an arc tangent from + − × ÷ alone, good to a few roundings.
// Unlike the C library's, they give the same double on every machine, so samples may depend on
// them.
#pragma once

namespace matpick {

/// Requires a finite x > 0.
double portable_log(double x);

/// Requires x ≤ 690, and gives 0 below −690. It is at most 1 for x ≤ 0.
double portable_exp(double x);

/// The angle of (x, y), from −π to π. Requires finite numbers.
double portable_atan2(double y, double x);

}  // namespace matpick
