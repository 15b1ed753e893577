#include "walks/invariant_form.hpp"

#include <algorithm>
#include <string>

#include "arithmetic/integer.hpp"
#include "arithmetic/integer_matrix.hpp"
#include "matpick/monitor.hpp"

namespace matpick::walks {
namespace {

/// The place of the entry (i, j) of a symmetric matrix among its coordinates.
std::size_t pair_index(std::size_t i, std::size_t j) {
  return std::max(i, j) * (std::max(i, j) + 1) / 2 + std::min(i, j);
}

/// The matrix of the map Q ↦ Σ (gᵀQg − Q) on symmetric matrices.
IntegerMatrix laplacian(const std::vector<IntegerMatrix>& generators) {
  const std::size_t n = generators[0].rows();
  IntegerMatrix map(pair_index(n, 0), pair_index(n, 0));
  for (const IntegerMatrix& g : generators) {
    check_cancelled();
    for (std::size_t i = 0; i < n; ++i) {
      for (std::size_t j = 0; j <= i; ++j) {
        const std::size_t row = pair_index(i, j);
        map(row, row) -= 1;
        for (std::size_t k = 0; k < n * n; ++k) {
          map(row, pair_index(k / n, k % n)) += g(k / n, i) * g(k % n, j);
        }
      }
    }
  }
  return map;
}

/// A basis of the vectors that the matrix takes to zero, as columns.
IntegerMatrix kernel(const IntegerMatrix& matrix) {
  FmpzMatrix room(matrix.columns(), matrix.columns());
  IntegerMatrix basis(matrix.columns(), fmpz_mat_nullspace(room.get(), FmpzMatrix(matrix).get()));
  for (std::size_t i = 0; i < basis.rows(); ++i) {
    for (std::size_t j = 0; j < basis.columns(); ++j) {
      fmpz_get_mpz(basis(i, j).get_mpz_t(), room(i, j));
    }
  }
  return basis;
}

struct ScaledInverse {
  IntegerMatrix numerator;
  mpz_class denominator;  ///< Positive, or zero for a singular matrix.
};

ScaledInverse scaled_inverse(const IntegerMatrix& matrix) {
  FmpzMatrix inverse(matrix.rows(), matrix.rows());
  Integer denominator;
  if (fmpz_mat_inv(inverse.get(), denominator.get(), FmpzMatrix(matrix).get()) == 0) return {};
  if (denominator.sign() < 0) fmpz_mat_neg(inverse.get(), inverse.get());
  return {inverse.to_matrix(), abs(denominator).to_mpz()};
}

/// A positive multiple of the projection of I on the kernel of the Laplacian along its image. For a
/// finite group, that is the average of gᵀg over the group.
std::optional<IntegerMatrix> averaged_form(const std::vector<IntegerMatrix>& generators) {
  const std::size_t n = generators[0].rows();
  const IntegerMatrix map = laplacian(generators);
  const IntegerMatrix right = kernel(map);
  if (right.columns() == 0) return std::nullopt;
  const IntegerMatrix left = kernel(map.transposed()).transposed();
  const ScaledInverse middle = scaled_inverse(left * right);
  if (middle.denominator == 0) return std::nullopt;
  IntegerMatrix identity(map.rows(), 1);
  for (std::size_t i = 0; i < n; ++i) identity(pair_index(i, i), 0) = 1;
  const IntegerMatrix coordinates = right * (middle.numerator * (left * identity));
  IntegerMatrix form(n, n);
  for (std::size_t k = 0; k < n * n; ++k) {
    form.entries()[k] = coordinates(pair_index(k / n, k % n), 0);
  }
  return form;
}

/// Sylvester's criterion.
bool has_positive_minors(const IntegerMatrix& form) {
  for (std::size_t size = 1; size <= form.rows(); ++size) {
    IntegerMatrix corner(size, size);
    for (std::size_t k = 0; k < size * size; ++k) corner.entries()[k] = form(k / size, k % size);
    if (determinant(corner) <= 0) return false;
  }
  return true;
}

}  // namespace

std::optional<mpz_class> finite_group_entry_bound(const std::vector<IntegerMatrix>& generators) {
  const std::size_t n = generators[0].rows();
  const auto is_signed_permutation = [n](const IntegerMatrix& g) { return norm_squared(g) == n; };
  if (std::all_of(generators.begin(), generators.end(), is_signed_permutation)) return 1;
  if (n > max_invariant_form_size) {
    throw Error("over Z, product replacement takes generators of size at most " +
                std::to_string(max_invariant_form_size) +
                ", or signed permutations; try --field q or --method walk");
  }
  const std::optional<IntegerMatrix> form = averaged_form(generators);
  if (!form || !has_positive_minors(*form)) return std::nullopt;
  for (const IntegerMatrix& g : generators) {
    if (g.transposed() * *form * g != *form) return std::nullopt;
  }
  // By the Cauchy–Schwarz inequality, g_ij² ≤ (Q⁻¹)_ii·Q_jj.
  const ScaledInverse inverse = scaled_inverse(*form);
  mpz_class largest;
  for (std::size_t k = 0; k < n * n; ++k) {
    largest = std::max<mpz_class>(largest, inverse.numerator(k / n, k / n) * (*form)(k % n, k % n));
  }
  return mpz_class(sqrt(largest / inverse.denominator));
}

}  // namespace matpick::walks
