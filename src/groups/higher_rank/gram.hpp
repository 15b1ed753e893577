// Exact work with integer Gram matrices, which stand for points up to scale.
#pragma once

#include <cstddef>

#include "core/arithmetic/gram_lattice.hpp"
#include "core/arithmetic/integer_matrix.hpp"

namespace matpick::higher_rank {

/// A Gram matrix, and the change of basis that has led to it.
struct MovedGram {
  Matrix<Integer> change;
  Matrix<Integer> gram;

  static MovedGram of(const GramLattice& lattice) { return {lattice.basis(), lattice.gram()}; }
  void apply(const Matrix<Integer>& step) {
    change = multiply(step, change);
    gram = congruent(step, gram);
  }
  void negate(std::size_t vector) {
    for (std::size_t j = 0; j < gram.rows(); ++j) {
      change(vector, j) *= -1;
      gram(vector, j) *= -1;
      gram(j, vector) *= -1;
    }
  }
};

/// Whether a·(1 + 2^−margin) < b, for a ≥ 0.
inline bool is_clearly_less(const Integer& a, const Integer& b, std::size_t margin) {
  Integer gap = b - a;
  fmpz_mul_2exp(gap.get(), gap.get(), margin);
  return gap > a;
}

}  // namespace matpick::higher_rank
