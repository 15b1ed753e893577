// The set that this folder draws from. docs/methods/determinant.md has the arguments.
#pragma once

#include <cstddef>

#include "core/sampling/integer_bound.hpp"

namespace matpick::determinant {

/// The n×n integer matrices of one determinant within a bound. There may be none.
struct DeterminantSet {
  std::size_t size = 2;
  IntegerBound bound{};
  mpz_class det = 1;  ///< Not 0.

  /// No row has a larger squared length.
  [[nodiscard]] mpz_class row_norm2() const {
    return bound.is_box() ? mpz_class(bound.limit * bound.limit * size) : bound.limit;
  }
  /// No matrix has a larger squared norm.
  [[nodiscard]] mpz_class norm2() const { return row_norm2() * (bound.is_box() ? size : 1); }
};

/// The least r ≥ 0 with r^degree ≥ value.
inline mpz_class root_above(const mpz_class& value, std::size_t degree) {
  mpz_class root;
  return mpz_root(root.get_mpz_t(), value.get_mpz_t(), degree) != 0 ? root : mpz_class(root + 1);
}

}  // namespace matpick::determinant
