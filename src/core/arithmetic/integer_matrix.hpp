// Exact linear algebra on Matrix<Integer>, the one integer matrix within the library. It has
// bridges to the public IntegerMatrix and to FLINT.
#pragma once

#include <cstddef>
#include <optional>

#include "core/arithmetic/integer.hpp"
#include "matpick/matrix.hpp"

#include <flint/fmpz_mat.h>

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

inline Matrix<Integer> to_integers(const IntegerMatrix& matrix) {
  return map_entries<Integer>(matrix, [](const mpz_class& entry) { return Integer(entry); });
}
inline IntegerMatrix to_mpz(const Matrix<Integer>& matrix) {
  return map_entries<mpz_class>(matrix, [](const Integer& entry) { return entry.to_mpz(); });
}

/// Owns a matrix in FLINT's own form, for a call of FLINT.
class FmpzMatrix {
 public:
  FmpzMatrix(std::size_t rows, std::size_t columns) {
    fmpz_mat_init(matrix_, static_cast<slong>(rows), static_cast<slong>(columns));
  }
  explicit FmpzMatrix(const Matrix<Integer>& matrix);
  ~FmpzMatrix() { fmpz_mat_clear(matrix_); }
  FmpzMatrix(const FmpzMatrix&) = delete;
  FmpzMatrix& operator=(const FmpzMatrix&) = delete;

  fmpz_mat_struct* get() { return matrix_; }
  [[nodiscard]] const fmpz_mat_struct* get() const { return matrix_; }
  fmpz* operator()(std::size_t i, std::size_t j) const {
    return fmpz_mat_entry(matrix_, static_cast<slong>(i), static_cast<slong>(j));
  }

 private:
  fmpz_mat_t matrix_;
};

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
