// The set that this folder draws from.
#pragma once

#include <cstddef>

#include "sampling/integer_bound.hpp"

namespace matpick {

/// The matrices of SL(n,Z) or GL(n,Z) within a bound that leaves some.
struct GroupBall {
  std::size_t size = 2;
  IntegerBound bound{};
  bool both_determinants = false;  ///< GL and not SL.

  /// A bound on the sum of the squares of the entries of n − 1 rows.
  [[nodiscard]] mpz_class rows_norm2() const {
    return bound.is_box() ? mpz_class(bound.limit * bound.limit * (size * (size - 1)))
                          : bound.limit;
  }
};

}  // namespace matpick
