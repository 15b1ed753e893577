// An owner for FLINT's integer matrices.
#pragma once

#include <cstddef>

#include "core/arithmetic/flint.hpp"
#include "matpick/matrix.hpp"

#include <flint/fmpz_mat.h>

namespace matpick {

class FmpzMatrix {
 public:
  FmpzMatrix(std::size_t rows, std::size_t columns);
  explicit FmpzMatrix(const IntegerMatrix& matrix);
  ~FmpzMatrix() { fmpz_mat_clear(matrix_); }
  FmpzMatrix(const FmpzMatrix&) = delete;
  FmpzMatrix& operator=(const FmpzMatrix&) = delete;

  fmpz_mat_struct* get() { return matrix_; }
  [[nodiscard]] const fmpz_mat_struct* get() const { return matrix_; }
  fmpz* operator()(std::size_t i, std::size_t j) const {
    return fmpz_mat_entry(matrix_, static_cast<slong>(i), static_cast<slong>(j));
  }
  [[nodiscard]] IntegerMatrix to_matrix() const;

 private:
  fmpz_mat_t matrix_;
};

/// Requires a square matrix.
mpz_class determinant(const IntegerMatrix& matrix);

/// The sum of the squares of the entries.
mpz_class norm_squared(const IntegerMatrix& matrix);

}  // namespace matpick
