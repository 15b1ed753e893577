// The trial of the pivot-row method, step by step as docs/methods/special-linear.md states it.
#include <vector>

#include "core/arithmetic/integer.hpp"
#include "core/arithmetic/integer_matrix.hpp"
#include "groups/special_linear/pivot_trial.hpp"

namespace matpick {
namespace {

using IntegerRow = std::vector<Integer>;

Integer inner_product(const Integer* a, const Integer* b, std::size_t n) {
  Integer sum;
  for (std::size_t j = 0; j < n; ++j) sum.add_product(a[j], b[j]);
  return sum;
}

/// The w with det(rows; x) = x·w.
IntegerRow last_cofactors(const IntegerRow& rows, std::size_t n) {
  IntegerRow w(n);
  FmpzMatrix minor(n - 1, n - 1);
  for (std::size_t left_out = 0; left_out < n; ++left_out) {
    for (std::size_t i = 0; i + 1 < n; ++i) {
      for (std::size_t j = 0; j + 1 < n; ++j)
        fmpz_set(minor(i, j), rows[i * n + j + (j >= left_out ? 1 : 0)].get());
    }
    fmpz_mat_det(w[left_out].get(), minor.get());
    if ((n - 1 + left_out) % 2 != 0) w[left_out] = -w[left_out];
  }
  return w;
}

/// Sets x·w = sign, if the entries of w are coprime.
bool solve_unit_equation(const IntegerRow& w, int sign, IntegerRow& x) {
  Integer divisor;
  for (std::size_t j = 0; j < w.size() && divisor != 1; ++j) {
    Integer next;
    Integer scale;
    fmpz_xgcd(next.get(), scale.get(), x[j].get(), divisor.get(), w[j].get());
    for (std::size_t i = 0; i < j; ++i) x[i] *= scale;
    x[j] *= sign;
    divisor = next;
  }
  return divisor == 1;
}

/// The inverse of the Gram matrix of the rows, as a matrix over a positive denominator.
IntegerRow inverse_gram(const IntegerRow& rows, std::size_t n, Integer& denominator) {
  const std::size_t m = n - 1;
  FmpzMatrix gram(m, m);
  FmpzMatrix inverse(m, m);
  for (std::size_t i = 0; i < m * m; ++i) {
    fmpz_set(gram(i / m, i % m), inner_product(&rows[i / m * n], &rows[i % m * n], n).get());
  }
  fmpz_mat_inv(inverse.get(), denominator.get(), gram.get());
  IntegerRow result(m * m);
  for (std::size_t i = 0; i < m * m; ++i)
    fmpz_mul_si(result[i].get(), inverse(i / m, i % m), denominator.sign());
  denominator = abs(denominator);
  return result;
}

}  // namespace

bool complete_by_definition(const BoundCheck& check, std::size_t n, const PivotChoice& choice,
                            std::span<mpz_class> entries) {
  const std::size_t m = n - 1;
  IntegerRow rows(m * n);
  for (std::size_t i = 0; i < rows.size(); ++i) rows[i] = Integer(entries[i]);
  const IntegerRow w = last_cofactors(rows, n);
  IntegerRow x(n);
  if (!solve_unit_equation(w, choice.sign(n), x)) return false;

  Integer denominator;
  const IntegerRow inverse = inverse_gram(rows, n, denominator);
  IntegerRow projections(m);
  for (std::size_t i = 0; i < m; ++i) projections[i] = inner_product(x.data(), &rows[i * n], n);
  const Integer volume2 = inner_product(w.data(), w.data(), n);
  for (std::size_t i = 0; i < m; ++i) {
    Integer coefficient = inner_product(&inverse[i * m], projections.data(), m);
    const Integer multiple = floor_divide(coefficient, denominator) + choice.side(i);
    coefficient.subtract_product(multiple, denominator);
    for (std::size_t j = 0; j < n; ++j) x[j].subtract_product(multiple, rows[i * n + j]);

    // Deleting row i leaves the Gram determinant inverse(i, i) + coefficient²·volume2.
    const Integer rival = inverse[i * m + i] * denominator + coefficient * coefficient * volume2;
    const Integer own = volume2 * denominator * denominator;
    if (i < choice.position ? rival >= own : rival > own) return false;
  }
  for (std::size_t j = 0; j < n; ++j) entries[m * n + j] = x[j].to_mpz();
  return check.holds(entries);
}

}  // namespace matpick
