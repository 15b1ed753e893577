#include "groups/higher_rank/spaces.hpp"

#include <string>

#include "core/arithmetic/arb_matrix.hpp"
#include "core/arithmetic/gram_lattice.hpp"
#include "core/arithmetic/integer_matrix.hpp"
#include "groups/higher_rank/reals.hpp"

namespace matpick {
namespace higher_rank {
namespace {

bool is_symmetric(const RationalMatrix& matrix) {
  return matrix.rows() > 0 && matrix == matrix.transposed();
}

RationalMatrix rational_inverse(const RationalMatrix& matrix) {
  const FractionMatrix given = FractionMatrix::of(matrix);
  FractionMatrix inverse = inverse_of(given.numerator);
  for (Integer& entry : inverse.numerator.entries()) entry *= given.denominator;
  return inverse.to_rational();
}

/// a·b with one reduction to lowest terms for each entry.
RationalMatrix rational_product(const RationalMatrix& a, const RationalMatrix& b) {
  const FractionMatrix left = FractionMatrix::of(a);
  const FractionMatrix right = FractionMatrix::of(b);
  return FractionMatrix{multiply(left.numerator, right.numerator),
                        left.denominator * right.denominator}
      .to_rational();
}

void check_size(const RationalMatrix& matrix, std::size_t size, const std::string& what) {
  if (matrix.rows() == size && matrix.columns() == size) return;
  throw Error(what + " must have " + std::to_string(size) + " rows and columns");
}

/// Allows what rounding the entries to doubles does.
void check_symplectic(const RationalMatrix& g) {
  const std::size_t genus = g.rows() / 2;
  RationalMatrix form(2 * genus, 2 * genus);
  for (std::size_t i = 0; i < genus; ++i) {
    form(i, genus + i) = 1;
    form(genus + i, i) = -1;
  }
  const bool is_integral = FractionMatrix::of(g).denominator == 1;
  mpq_class tolerance;
  for (const mpq_class& entry : g.entries()) tolerance += entry * entry >> 45;
  const RationalMatrix image = g * form * g.transposed();
  for (std::size_t i = 0; i < form.entries().size(); ++i) {
    if (abs(image.entries()[i] - form.entries()[i]) > (is_integral ? 0 : tolerance)) {
      throw Error("the matrix does not keep the symplectic form [[0,I],[-I,0]]");
    }
  }
}

/// |log λ| for the eigenvalues of b⁻¹a, each to a double's precision of the largest, for a ≠ b.
std::vector<double> log_eigenvalues(const RationalMatrix& a, const RationalMatrix& b) {
  return at_enough_precision(128, [&](Precision precision) {
    const auto enclose = [&](const mpq_class& entry) { return ArbReal(entry, precision); };
    // With b = L·Lᵀ, they are the eigenvalues of the symmetric matrix L⁻¹·a·L⁻ᵀ.
    ArbMatrix factor(map_entries<ArbReal>(b, enclose));
    if (arb_mat_cho(factor.get(), factor.get(), precision) == 0) throw Undecided{};
    ArbMatrix ratio(map_entries<ArbReal>(a, enclose));
    arb_mat_solve_tril(ratio.get(), factor.get(), ratio.get(), 0, precision);
    arb_mat_transpose(ratio.get(), ratio.get());
    arb_mat_solve_tril(ratio.get(), factor.get(), ratio.get(), 0, precision);
    std::vector<double> logs;
    double error = 0;
    for (const ArbReal& value : eigenvalues(ratio.to_matrix())) {
      const ArbReal logarithm = log(value);
      if (arb_is_finite(logarithm.get()) == 0) throw Undecided{};
      logs.push_back(abs(logarithm.to_double()));
      error = std::max(error, mag_get_d(arb_radref(logarithm.get())));
    }
    if (error > std::max(std::ranges::max(logs) * 0x1p-56, 1e-300)) throw Undecided{};
    return logs;
  });
}

}  // namespace

void check_point(const RationalMatrix& point) {
  if (!is_symmetric(point)) throw Error("the point is not a symmetric matrix, as a Gram matrix is");
  if (!is_positive_definite(point)) {
    throw Error("the point is not positive definite, as a Gram matrix such as [[2,1],[1,3]] is");
  }
}

void check_point(const SiegelPoint& point) {
  check_size(point.real, point.imaginary.rows(), "the real part of the point");
  if (!is_symmetric(point.real) || !is_symmetric(point.imaginary)) {
    throw Error("the point is not a symmetric matrix, as a point of the Siegel half-space is");
  }
  if (!is_positive_definite(point.imaginary)) {
    throw Error("the imaginary part of the point is not positive definite, as in [[i,0],[0,2i]]");
  }
}

RationalMatrix gram_of(const SiegelPoint& point) {
  const std::size_t genus = point.real.rows();
  const RationalMatrix lower = rational_inverse(point.imaginary);
  const RationalMatrix corner = rational_product(point.real, lower);
  RationalMatrix upper = rational_product(corner, point.real);
  for (std::size_t i = 0; i < genus * genus; ++i)
    upper.entries()[i] += point.imaginary.entries()[i];
  RationalMatrix gram(2 * genus, 2 * genus);
  set_block(gram, 0, 0, upper);
  set_block(gram, 0, genus, corner);
  set_block(gram, genus, 0, corner.transposed());
  set_block(gram, genus, genus, lower);
  return gram;
}

SiegelPoint siegel_point_of(const RationalMatrix& gram) {
  const std::size_t genus = gram.rows() / 2;
  SiegelPoint point{{}, rational_inverse(block_of(gram, genus, genus, genus, genus))};
  point.real = rational_product(block_of(gram, 0, genus, genus, genus), point.imaginary);
  for (std::size_t i = 0; i < genus; ++i) {
    for (std::size_t j = 0; j < i; ++j) point.real(j, i) = point.real(i, j);
  }
  return point;
}

}  // namespace higher_rank

RationalMatrix to_rational(const IntegerMatrix& matrix) {
  return map_entries<mpq_class>(matrix, [](const mpz_class& entry) { return entry; });
}

RationalMatrix to_rational(const Matrix<double>& matrix) {
  return map_entries<mpq_class>(matrix, [](double entry) {
    if (!std::isfinite(entry)) throw Error("a matrix has an entry that is not finite");
    return entry;
  });
}

bool is_positive_definite(const RationalMatrix& matrix) {
  return higher_rank::is_symmetric(matrix) && is_positive(FractionMatrix::of(matrix).numerator);
}

RationalMatrix act(const RationalMatrix& g, const RationalMatrix& point) {
  using higher_rank::rational_product;
  higher_rank::check_point(point);
  higher_rank::check_size(g, point.rows(), "a matrix that acts on this point");
  RationalMatrix image = rational_product(rational_product(g, point), g.transposed());
  if (!is_positive_definite(image)) throw Error("a matrix that acts must be invertible");
  return image;
}

SiegelPoint act(const RationalMatrix& g, const SiegelPoint& point) {
  higher_rank::check_point(point);
  higher_rank::check_size(g, 2 * point.real.rows(), "a matrix that acts on this point");
  higher_rank::check_symplectic(g);
  return higher_rank::siegel_point_of(act(g, higher_rank::gram_of(point)));
}

double distance(const RationalMatrix& a, const RationalMatrix& b, double p) {
  if (!(p >= 1)) throw Error("the distance d_p needs a p of at least 1");
  higher_rank::check_point(a);
  higher_rank::check_point(b);
  if (a.rows() != b.rows()) throw Error("two points must have one size to have a distance");
  if (a == b) return 0;
  const std::vector<double> logs = higher_rank::log_eigenvalues(a, b);
  const double largest = std::ranges::max(logs);
  if (std::isinf(p) || largest == 0) return largest;
  double sum = 0;
  for (const double value : logs) sum += std::pow(value / largest, p);
  return largest * std::pow(sum, 1 / p);
}

double distance(const SiegelPoint& a, const SiegelPoint& b, double p) {
  higher_rank::check_point(a);
  higher_rank::check_point(b);
  return distance(higher_rank::gram_of(a), higher_rank::gram_of(b), p);
}

}  // namespace matpick
