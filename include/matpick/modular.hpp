#pragma once

#include <gmpxx.h>

#include "matpick/batch.hpp"
#include "matpick/matrix.hpp"

namespace matpick {

/// A point x + iy of the standard domain of SL(2,Z): −1/2 ≤ x < 1/2 and x² + y² ≥ 1, with x ≤ 0 on
/// the unit circle.
struct ModularReduction {
  IntegerMatrix matrix;  ///< Takes the given point to this one.
  mpq_class x;
  mpq_class y;
};

/// Reduces x + iy exactly. Throws unless y > 0.
ModularReduction reduce_modular(const mpq_class& x, const mpq_class& y);

/// A matrix of SL(2,Z) as a word in S = [[0, −1], [1, 0]] (generator 1) and T = [[1, 1], [0, 1]].
Word modular_word(const IntegerMatrix& matrix);

/// The same in the Dehn twists [[1, 1], [0, 1]] (generator 1) and [[1, 0], [−1, 1]].
Word dehn_twist_word(const IntegerMatrix& matrix);

}  // namespace matpick
