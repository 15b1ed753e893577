#include "core/arithmetic/integer_matrix.hpp"

#include "matpick/monitor.hpp"

namespace matpick {
namespace {

/// from / divisor, over a denominator that is a multiple of the divisor.
FractionMatrix over(const Integer& denominator, const FmpzMatrix& from, const Integer& divisor) {
  FractionMatrix result{Matrix<Integer>(fmpz_mat_nrows(from.get()), fmpz_mat_ncols(from.get())),
                        denominator};
  const Integer scale = exact_divide(denominator, divisor);
  for (std::size_t i = 0; i < result.numerator.rows(); ++i) {
    for (std::size_t j = 0; j < result.numerator.columns(); ++j) {
      fmpz_mul(result.numerator(i, j).get(), from(i, j), scale.get());
    }
  }
  return result;
}

}  // namespace

FmpzMatrix::FmpzMatrix(const Matrix<Integer>& matrix)
    : FmpzMatrix(matrix.rows(), matrix.columns()) {
  for (std::size_t i = 0; i < matrix.rows(); ++i) {
    for (std::size_t j = 0; j < matrix.columns(); ++j) fmpz_set((*this)(i, j), matrix(i, j).get());
  }
}

FractionMatrix FractionMatrix::of(const RationalMatrix& matrix) {
  mpz_class common = 1;
  for (const mpq_class& entry : matrix.entries()) common = lcm(common, entry.get_den());
  const auto scaled = [&](const mpq_class& entry) {
    return Integer(mpz_class(common / entry.get_den() * entry.get_num()));
  };
  return {map_entries<Integer>(matrix, scaled), Integer(common)};
}

RationalMatrix FractionMatrix::to_rational() const {
  const mpq_class divisor(denominator.to_mpz());
  return map_entries<mpq_class>(
      numerator, [&](const Integer& entry) -> mpq_class { return entry.to_mpz() / divisor; });
}

Integer determinant_of(const Matrix<Integer>& matrix) {
  if (matrix.rows() == 2) return matrix(0, 0) * matrix(1, 1) - matrix(0, 1) * matrix(1, 0);
  const FmpzMatrix copy(matrix);
  Integer result;
  fmpz_mat_det(result.get(), copy.get());
  return result;
}

FractionMatrix inverse_of(const Matrix<Integer>& matrix) {
  const std::size_t size = matrix.rows();
  const FmpzMatrix copy(matrix);
  FmpzMatrix inverse(size, size);
  Integer given;
  fmpz_mat_inv(inverse.get(), given.get(), copy.get());
  // FLINT promises only some divisor of the determinant, of either sign. But a matrix with an
  // integer inverse has the determinant ±1.
  return over(abs(given) == 1 ? 1 : abs(determinant_of(matrix)), inverse, given);
}

std::optional<FractionMatrix> solution_of(const Matrix<Integer>& a, const Matrix<Integer>& b) {
  const FmpzMatrix left(a);
  const FmpzMatrix right(b);
  FmpzMatrix solution(b.rows(), b.columns());
  Integer given;
  if (fmpz_mat_solve(solution.get(), given.get(), left.get(), right.get()) == 0)
    return std::nullopt;
  return over(abs(given), solution, given);
}

bool is_positive(Matrix<Integer> matrix) {
  // Bareiss's elimination: the pivots are the leading minors.
  for (std::size_t k = 0; k < matrix.rows(); ++k) {
    if (matrix(k, k).sign() <= 0) return false;
    for (std::size_t i = k + 1; i < matrix.rows(); ++i) {
      check_cancelled();
      for (std::size_t j = k + 1; j <= i; ++j) {
        matrix(i, j) *= matrix(k, k);
        matrix(i, j).subtract_product(matrix(i, k), matrix(j, k));
        if (k > 0) matrix(i, j) = exact_divide(matrix(i, j), matrix(k - 1, k - 1));
      }
    }
  }
  return true;
}

}  // namespace matpick
