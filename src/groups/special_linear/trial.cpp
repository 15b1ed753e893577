#include "groups/special_linear/trial.hpp"

#include <algorithm>
#include <vector>

#include "core/arithmetic/integer_matrix.hpp"
#include "core/sampling/scalars.hpp"
#include "math/balls/bound_check.hpp"
#include "matpick/monitor.hpp"

namespace matpick::sl {
namespace {

Integer cofactor(const Matrix<Integer>& a, std::size_t row, std::size_t column) {
  check_cancelled();
  Matrix<Integer> minor(a.rows() - 1, a.rows() - 1);
  for (std::size_t i = 0; i < minor.rows(); ++i) {
    for (std::size_t j = 0; j < minor.rows(); ++j)
      minor(i, j) = a(i < row ? i : i + 1, j < column ? j : j + 1);
  }
  return (row + column) % 2 == 0 ? determinant_of(minor) : -determinant_of(minor);
}

/// The first row whose deletion leaves the largest Gram determinant.
std::size_t pivot_of(const Matrix<Integer>& a) {
  const Matrix<Integer> gram = a * a.transposed();
  std::vector<Integer> left(a.rows());
  for (std::size_t i = 0; i < a.rows(); ++i) left[i] = cofactor(gram, i, i);
  return std::ranges::max_element(left) - left.begin();
}

}  // namespace

bool make_determinant_one(Matrix<Integer>& a, std::size_t row) {
  Integer divisor;
  for (std::size_t j = 0; j < a.rows() && divisor != 1; ++j) {
    Integer next;
    Integer scale;
    fmpz_xgcd(next.get(), scale.get(), a(row, j).get(), divisor.get(), cofactor(a, row, j).get());
    for (std::size_t k = 0; k < j; ++k) a(row, k) *= scale;
    divisor = next;
  }
  return divisor == 1;
}

bool pivot_row_trial(const PivotProposal& proposal, BitSource& source, const Slot& out) {
  // 1. Draw n − 1 rows B, a position i, and an interval for each row of B.
  PivotDraw draw = proposal.blank();
  if (!proposal.draw(source, draw)) return false;
  std::vector<mpz_class> rows(draw.leading.size());
  draw.get_rows(rows);
  return finish_trial(proposal.set(), rows, draw.choice, out);
}

bool finish_trial(const UnimodularSet& set, std::span<const mpz_class> rows,
                  const PivotChoice& choice, const Slot& out) {
  const std::size_t n = set.size;
  const std::size_t i = choice.position;
  Matrix<Integer> b(n - 1, n);
  Matrix<Integer> a(n, n);
  for (std::size_t e = 0; e < (n - 1) * n; ++e)
    a.entries()[e < i * n ? e : e + n] = b.entries()[e] = Integer(rows[e]);

  // 2. Fail unless the cofactors w of row i are coprime. Give it a value x with x·w = 1.
  if (!make_determinant_one(a, i)) return false;

  // 3. Let αB be the projection of x on B. Subtract rows of B until each α_j is in its interval.
  const auto [alpha, denominator] =
      solution_of(b * b.transposed(), b * block_of(a, i, 0, 1, n).transposed()).value();
  for (std::size_t j = 0; j + 1 < n; ++j) {
    const Integer multiple =
        floor_divide(2 * alpha(j, 0) - choice.twice_lower_end(j) * denominator, 2 * denominator);
    for (std::size_t k = 0; k < n; ++k) a(i, k).subtract_product(multiple, b(j, k));
  }

  // 4. Keep the matrix if it is within the bound and row i is its pivot.
  if (!is_within(set.bound, a.entries()) || pivot_of(a) != i) return false;
  for (std::size_t e = 0; e < n * n; ++e)
    set_integer(out, e, choice.reflect && e < n ? -a.entries()[e] : a.entries()[e]);
  return true;
}

}  // namespace matpick::sl
