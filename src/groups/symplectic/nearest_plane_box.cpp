#include "groups/symplectic/nearest_plane_box.hpp"

#include <algorithm>

namespace matpick::sp {
namespace {

/// vₖ, wₖ, vₖ₊₁, ….
Matrix<Integer> later_pairs(const SymplecticBasis<Integer>& basis, std::size_t k) {
  const std::size_t size = basis.size();
  Matrix<Integer> pairs(size - 2 * k, size);
  for (std::size_t i = 0; i < pairs.rows(); ++i) {
    std::copy_n(&basis.rows()(k + i / 2 + i % 2 * size / 2, 0), size, &pairs(i, 0));
  }
  return pairs;
}

Matrix<Integer> projected_gram_of(const Matrix<Integer>& rows,
                                  const SymplecticBasis<Integer>& basis, std::size_t k) {
  Matrix<Integer> along(rows.rows(), k);
  Matrix<Integer> gram(rows.rows(), rows.rows());
  for (std::size_t i = 0; i < rows.rows(); ++i) {
    for (std::size_t l = 0; l < k; ++l)
      along(i, l) = dot(&rows(i, 0), basis.normal(l), basis.size());
    for (std::size_t j = 0; j <= i; ++j) {
      Integer entry = dot(&rows(i, 0), &rows(j, 0), basis.size());
      for (std::size_t l = 0; l < k; ++l) {
        entry *= basis.minor(l + 1);
        entry.subtract_product(along(i, l), along(j, l));
        if (l > 0) entry = exact_divide(entry, basis.minor(l));
      }
      gram(i, j) = gram(j, i) = entry;
    }
  }
  return gram;
}

}  // namespace

Matrix<Integer> projected_gram(const SymplecticBasis<Integer>& basis, std::size_t k) {
  return projected_gram_of(later_pairs(basis, k), basis, k);
}

std::size_t ties_if_ordered(const SymplecticBasis<Integer>& basis) {
  std::size_t ties = 1;
  for (std::size_t k = 0; 2 * k < basis.size(); ++k) {
    const Matrix<Integer> gram = projected_gram(basis, k);
    std::size_t longest = 0;
    for (std::size_t j = 0; j < gram.rows(); ++j) {
      if (gram(j, j) > gram(0, 0)) return 0;
      if (gram(j, j) == gram(0, 0)) ++longest;
    }
    ties *= longest;
  }
  return ties;
}

NearestPlaneBox::NearestPlaneBox(const SymplecticBasis<Integer>& basis, std::size_t k,
                                 const Integer& room)
    : pairs_(later_pairs(basis, k)),
      lattice_(GramLattice::reduced(projected_gram_of(pairs_, basis, k))),
      radius2_(std::min(floor_divide(basis.minor(k) * basis.minor(k), basis.minor(k - 1)),
                        room * basis.minor(k))) {
  for (std::size_t i = 0; i < lattice_.size(); ++i) {
    Integer bound = radius2_ * lattice_.minor(i) * lattice_.minor(i + 1);
    fmpz_sqrt(bound.get(), bound.get());
    choices_.push_back(floor_divide(bound + bound, lattice_.minor(i + 1)) + 1);
    points_ *= choices_.back();
    bounds_.push_back(std::move(bound));
  }
}

Matrix<Integer> NearestPlaneBox::point(const std::function<Integer(const Integer&)>& below) const {
  Matrix<Integer> point(1, lattice_.size());
  for (std::size_t i = lattice_.size(); i-- > 0;) {
    Integer offset = bounds_[i];
    for (std::size_t j = i + 1; j < lattice_.size(); ++j) {
      offset.add_product(point(0, j), lattice_.coefficient(j, i));
    }
    point(0, i) = below(choices_[i]) - floor_divide(offset, lattice_.minor(i + 1));
  }
  return point;
}

std::vector<Integer> NearestPlaneBox::row(const Matrix<Integer>& point) const {
  return std::move(multiply(multiply(point, lattice_.basis()), pairs_).entries());
}

}  // namespace matpick::sp
