// Exact functions of the public integer matrix, for checking samples.
#pragma once

#include "core/arithmetic/integer_matrix.hpp"

namespace matpick {

inline mpz_class determinant(const IntegerMatrix& matrix) {
  return determinant_of(to_integers(matrix)).to_mpz();
}

inline mpz_class norm_squared(const IntegerMatrix& matrix) {
  mpz_class sum;
  for (const mpz_class& entry : matrix.entries()) sum += entry * entry;
  return sum;
}

}  // namespace matpick
