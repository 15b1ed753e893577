// Blocks of matrices, and exact linear algebra over the integers.
#pragma once

#include <cstddef>
#include <optional>

#include "core/arithmetic/integer.hpp"
#include "matpick/matrix.hpp"

namespace matpick {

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

/// numerator / denominator, with a positive denominator.
struct FractionMatrix {
  Matrix<Integer> numerator;
  Integer denominator = 1;

  static FractionMatrix of(const RationalMatrix& matrix);
  [[nodiscard]] RationalMatrix to_rational() const;
};

Integer determinant_of(const Matrix<Integer>& matrix);
/// Requires an invertible matrix. The denominator is the absolute value of its determinant.
FractionMatrix inverse_of(const Matrix<Integer>& matrix);
/// The X with a·X = b, unless the square matrix a is singular.
std::optional<FractionMatrix> solution_of(const Matrix<Integer>& a, const Matrix<Integer>& b);
/// Whether a symmetric matrix is positive definite.
bool is_positive(Matrix<Integer> matrix);

}  // namespace matpick
