// How many draws it takes to tell a set of lattice points from its limit law.
//
// These are rules of thumb with a wide margin, not theorems. Two things keep a finite set from its
// limit: the norm moves in steps, and each cell holds a chance number of points.
#pragma once

#include <algorithm>
#include <cmath>

#include "arithmetic/words.hpp"
#include "finite/group.hpp"
#include "sampling/integer_bound.hpp"

namespace matpick::auditing {

/// 10^exponent, kept finite.
inline double capped_power_of_ten(double exponent) {
  return std::pow(10, std::min(exponent, 100.0));
}

inline double capped(const mpz_class& value) {
  return value > 0 ? capped_power_of_ten(log10_of(value)) : 0;
}

/// The members of a ball of SL, GL or Sp, or its volume, grow as the norm to this power.
inline double growth_exponent(const finite::Group& group) {
  const auto n = static_cast<double>(group.size);
  return group.family == finite::Family::symplectic ? n * (n + 2) / 4 : n * (n - 1);
}

/// For the radial law, the shape and residues, in a set of `size` points with that many scalars.
inline double lattice_reach(const IntegerBound& bound, double scalars, double size) {
  return std::min(std::pow(capped(bound.limit) / (100 * scalars), 2), size / 6000);
}

/// For directions, which feel the steps of single entries.
inline double direction_reach(const IntegerBound& bound, double scalars, double reach) {
  return bound.is_box() ? 0 : std::min(reach, capped(bound.limit) / (200 * scalars));
}

}  // namespace matpick::auditing
