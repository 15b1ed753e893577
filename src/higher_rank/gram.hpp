// Exact work with integer Gram matrices, which stand for points up to scale.
#pragma once

#include <cstddef>

#include "arithmetic/gram_lattice.hpp"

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
  void negate(std::size_t vector);
};

/// numerator / denominator, with a positive denominator.
struct Fraction {
  Matrix<Integer> numerator;
  Integer denominator = 1;

  static Fraction of(const RationalMatrix& matrix);
  [[nodiscard]] RationalMatrix to_rational() const;
};

Integer determinant_of(const Matrix<Integer>& matrix);
/// Requires an invertible matrix. The denominator of a unimodular one is 1.
Fraction inverse_of(const Matrix<Integer>& matrix);
/// Requires a symmetric matrix.
bool is_positive(Matrix<Integer> matrix);

/// Whether a·(1 + 2^−margin) < b, for a ≥ 0.
bool is_clearly_less(const Integer& a, const Integer& b, std::size_t margin);

template <typename T>
Matrix<T> block_of(const Matrix<T>& matrix, std::size_t row, std::size_t column, std::size_t rows,
                   std::size_t columns) {
  Matrix<T> block(rows, columns);
  for (std::size_t i = 0; i < rows; ++i) {
    for (std::size_t j = 0; j < columns; ++j) block(i, j) = matrix(row + i, column + j);
  }
  return block;
}

template <typename T>
void set_block(Matrix<T>& matrix, std::size_t row, std::size_t column, const Matrix<T>& block) {
  for (std::size_t i = 0; i < block.rows(); ++i) {
    for (std::size_t j = 0; j < block.columns(); ++j) matrix(row + i, column + j) = block(i, j);
  }
}

/// The matrix of `function(entry)`.
template <typename To, typename From, typename Function>
Matrix<To> map_entries(const Matrix<From>& matrix, const Function& function) {
  Matrix<To> result(matrix.rows(), matrix.columns());
  for (std::size_t i = 0; i < matrix.entries().size(); ++i) {
    result.entries()[i] = function(matrix.entries()[i]);
  }
  return result;
}

}  // namespace matpick::higher_rank
