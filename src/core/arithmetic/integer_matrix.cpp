#include "core/arithmetic/integer_matrix.hpp"

#include "core/arithmetic/integer.hpp"

namespace matpick {

FmpzMatrix::FmpzMatrix(std::size_t rows, std::size_t columns) {
  fmpz_mat_init(matrix_, static_cast<slong>(rows), static_cast<slong>(columns));
}

FmpzMatrix::FmpzMatrix(const IntegerMatrix& matrix) : FmpzMatrix(matrix.rows(), matrix.columns()) {
  for (std::size_t i = 0; i < matrix.rows(); ++i) {
    for (std::size_t j = 0; j < matrix.columns(); ++j) {
      fmpz_set_mpz((*this)(i, j), matrix(i, j).get_mpz_t());
    }
  }
}

IntegerMatrix FmpzMatrix::to_matrix() const {
  IntegerMatrix result(fmpz_mat_nrows(matrix_), fmpz_mat_ncols(matrix_));
  for (std::size_t i = 0; i < result.rows(); ++i) {
    for (std::size_t j = 0; j < result.columns(); ++j) {
      fmpz_get_mpz(result(i, j).get_mpz_t(), (*this)(i, j));
    }
  }
  return result;
}

mpz_class determinant(const IntegerMatrix& matrix) {
  Integer result;
  fmpz_mat_det(result.get(), FmpzMatrix(matrix).get());
  return result.to_mpz();
}

mpz_class norm_squared(const IntegerMatrix& matrix) {
  mpz_class sum;
  for (const mpz_class& entry : matrix.entries()) {
    mpz_addmul(sum.get_mpz_t(), entry.get_mpz_t(), entry.get_mpz_t());
  }
  return sum;
}

}  // namespace matpick
