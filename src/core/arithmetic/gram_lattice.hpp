// A lattice given by an integer Gram matrix, with exact Gram–Schmidt data and LLL reduction.
//
// The reduced basis depends on the Gram matrix alone, not on the machine or on a library's
// version, so it may steer a sampler. Doubles do most of the work, and integers finish it.
#pragma once

#include <cstddef>
#include <vector>

#include "core/arithmetic/integer.hpp"
#include "matpick/matrix.hpp"

namespace matpick {

/// a·b, quicker than operator* and quickest where a has many zeros.
Matrix<Integer> multiply(const Matrix<Integer>& a, const Matrix<Integer>& b);
/// u·gram·uᵀ for a symmetric `gram`.
Matrix<Integer> congruent(const Matrix<Integer>& u, const Matrix<Integer>& gram);

/// The integer nearest to a / b for b > 0; a tie goes to the one nearer to 0.
Integer nearest_quotient(const Integer& a, const Integer& b);
/// x / 2^shift, cut to 53 bits in the same way everywhere.
double scaled_double(const Integer& x, slong shift);

class GramLattice {
 public:
  /// Reduces a positive definite matrix by LLL, with δ = 0.99 and coefficients at most ½.
  static GramLattice reduced(Matrix<Integer> gram);
  /// Keeps the given basis.
  static GramLattice unreduced(Matrix<Integer> gram);

  [[nodiscard]] std::size_t size() const { return gram_.rows(); }
  [[nodiscard]] const Matrix<Integer>& gram() const { return gram_; }
  /// Each row is a basis vector in the coordinates of the first basis.
  [[nodiscard]] const Matrix<Integer>& basis() const { return basis_; }
  /// The Gram determinant of the first `count` vectors.
  [[nodiscard]] const Integer& minor(std::size_t count) const { return minors_[count]; }
  /// For j < i, the Gram–Schmidt coefficient μ(i, j) times minor(j + 1).
  [[nodiscard]] const Integer& coefficient(std::size_t i, std::size_t j) const {
    return coefficients_(i, j);
  }

  /// Adds a multiple of vector j to vector i, for j < i.
  void add(std::size_t i, std::size_t j, const Integer& multiple);
  /// Exchanges vectors i − 1 and i.
  void swap_with_previous(std::size_t i);
  /// LLL that leaves the first `fixed` vectors as they are.
  void reduce(std::size_t fixed = 0);

 private:
  explicit GramLattice(Matrix<Integer> gram);
  void orthogonalise();
  void reduce_roughly(std::size_t fixed);
  bool reduce_exactly(std::size_t fixed, std::size_t most_swaps);
  void size_reduce(std::size_t i, std::size_t j);

  Matrix<Integer> gram_;
  Matrix<Integer> basis_;
  Matrix<Integer> coefficients_;
  std::vector<Integer> minors_;
};

}  // namespace matpick
