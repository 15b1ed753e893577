#include "groups/symplectic/later_rows.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "core/arithmetic/gram_lattice.hpp"

namespace matpick::symplectic {
namespace {

/// Pairs k, k + 1, … of the basis.
Matrix<Integer> remaining_basis(const PartialMatrix<Integer>& matrix, std::size_t k) {
  const std::size_t size = matrix.rows().rows();
  Matrix<Integer> basis(size - 2 * k, size);
  for (std::size_t i = 0; i < basis.rows(); ++i) {
    std::copy_n(&matrix.rows()(k + i / 2 + i % 2 * size / 2, 0), size, &basis(i, 0));
  }
  return basis;
}

/// The Gram matrix of the projections along the first k upper rows, times minor(k).
Matrix<Integer> projected_gram(const PartialMatrix<Integer>& matrix, const Matrix<Integer>& basis,
                               std::size_t k) {
  const std::size_t size = basis.columns();
  Matrix<Integer> along(basis.rows(), k);
  Matrix<Integer> gram(basis.rows(), basis.rows());
  for (std::size_t i = 0; i < basis.rows(); ++i) {
    for (std::size_t l = 0; l < k; ++l) along(i, l) = dot(&basis(i, 0), matrix.normal(l), size);
    for (std::size_t j = 0; j <= i; ++j) {
      Integer entry = dot(&basis(i, 0), &basis(j, 0), size);
      for (std::size_t l = 0; l < k; ++l) {
        entry *= matrix.minor(l + 1);
        entry.subtract_product(along(i, l), along(j, l));
        if (l > 0) entry = exact_divide(entry, matrix.minor(l));
      }
      gram(i, j) = gram(j, i) = entry;
    }
  }
  return gram;
}

/// The lattice points whose Gram–Schmidt coordinates are all within a radius, and a few more, so
/// that each coefficient has a fixed number of choices.
class NearestPlaneBox {
 public:
  NearestPlaneBox(const GramLattice& lattice, const Integer& radius2) : lattice_(lattice) {
    for (std::size_t i = 0; i < lattice.size(); ++i) {
      Integer reach = radius2 * lattice.minor(i) * lattice.minor(i + 1);
      fmpz_sqrt(reach.get(), reach.get());
      choices_.push_back(floor_divide(reach + reach, lattice.minor(i + 1)) + 1);
      points_ *= choices_.back();
      reaches_.push_back(std::move(reach));
    }
  }

  /// If not, the lattice has no basis within the radius.
  [[nodiscard]] bool spans() const { return reaches_.back() >= lattice_.minor(lattice_.size()); }
  [[nodiscard]] const Integer& points() const { return points_; }

  /// One row: the coefficients on the reduced basis.
  Matrix<Integer> draw(BitSource& source) const {
    Matrix<Integer> point(1, lattice_.size());
    for (std::size_t i = lattice_.size(); i-- > 0;) {
      Integer offset = reaches_[i];
      for (std::size_t j = i + 1; j < lattice_.size(); ++j) {
        offset.add_product(point(0, j), lattice_.coefficient(j, i));
      }
      point(0, i) = random_below(source, choices_[i]) - floor_divide(offset, lattice_.minor(i + 1));
    }
    return point;
  }

 private:
  const GramLattice& lattice_;
  std::vector<Integer> reaches_;  ///< The radius in units of 1 / minor(i + 1) of a coefficient.
  std::vector<Integer> choices_;
  Integer points_ = 1;
};

/// points / room^power.
double scaled_points(const Integer& points, const Proposal& proposal, std::size_t power) {
  if (power == 0) return 1;
  Integer denominator;
  fmpz_pow_ui(denominator.get(), proposal.room().get(), power - 1);
  return proposal.share(points, denominator);
}

}  // namespace

bool draw_later_rows(PartialMatrix<Integer>& matrix, const Proposal& proposal,
                     const Candidate& candidate, BitSource& source) {
  const std::size_t genus = matrix.rows().rows() / 2;
  Integer points = 1;
  std::size_t power = 0;
  for (std::size_t k = 2; k < genus; ++k) {
    const Integer& minor = matrix.minor(k);
    if (!proposal.may_win(candidate, scaled_points(points, proposal, power), k,
                          proposal.share(minor, matrix.minor(k - 1)),
                          proposal.share(matrix.room()))) {
      return false;
    }
    const Matrix<Integer> basis = remaining_basis(matrix, k);
    const GramLattice lattice = GramLattice::reduced(projected_gram(matrix, basis, k));
    const Integer radius2 =
        std::min(floor_divide(minor * minor, matrix.minor(k - 1)), matrix.room() * minor);
    const NearestPlaneBox box(lattice, radius2);
    if (!box.spans()) return false;
    points *= box.points();
    power += genus - k;
    if (k + 1 == genus && !proposal.wins(candidate, points, source)) return false;
    const Matrix<Integer> point = box.draw(source);
    if (congruent(point, lattice.gram())(0, 0) > radius2) return false;
    Matrix<Integer> row = multiply(multiply(point, lattice.basis()), basis);
    matrix.lift(&row(0, 0), k, source);
    if (!matrix.set_upper_row(k, &row(0, 0))) return false;
  }
  return true;
}

}  // namespace matpick::symplectic
