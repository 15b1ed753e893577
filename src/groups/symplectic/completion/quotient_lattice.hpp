// The upper rows v₀ … vₖ₋₁ drawn so far, and a reduced basis of the lattice Λₖ of ../basis.hpp that
// they leave for the next one.
//
// Every vector is exact, and changes only by unimodular steps. Doubles choose the steps, so their
// rounding can leave a basis less reduced or end a trial, but cannot give a wrong matrix.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/arithmetic/integer.hpp"
#include "matpick/matrix.hpp"

namespace matpick::sp {

class QuotientLattice {
 public:
  /// Begins with Z^size. The upper rows will be about 2^exponent long at most, and every double
  /// that stands for a row of that kind is in units of 2^exponent.
  QuotientLattice(std::size_t size, std::int64_t exponent);

  /// The basis of Λₖ in triangular form, in units of 1.
  [[nodiscard]] const Matrix<double>& basis() const { return basis_; }
  /// The upper rows so far in triangular form.
  [[nodiscard]] const Matrix<double>& upper_triangle() const { return triangle_; }
  /// The matrix so far. Lower row j has ω(vⱼ, ·) = 1 and ω(vᵢ, ·) = 0 for i < j.
  Matrix<Integer>& rows() { return rows_; }

  /// Begins upper row k as a short vector that projects to the point with those coefficients.
  /// Returns its coordinates along the earlier rows.
  std::vector<double> begin_row(const std::vector<Integer>& point);
  /// Takes row k as final, finds lower row k, and passes to Λₖ₊₁. Requires a primitive point.
  /// Returns false if doubles could not do it.
  bool end_row(const std::vector<Integer>& point);

  /// Shortens a row by nearest planes on the first `count` upper rows.
  void shorten(Integer* row, std::size_t count);

 private:
  void load(const Integer* row, std::int64_t shift, std::size_t count);
  [[nodiscard]] Matrix<double> projections(std::size_t extra_columns);
  void flow(std::int64_t time, std::int64_t form_bits);

  std::size_t size_;
  std::int64_t exponent_;
  std::int64_t magnification_;
  std::size_t count_ = 0;  ///< k.
  Matrix<Integer> rows_;
  Matrix<double> frame_;
  Matrix<double> triangle_;
  /// For each basis vector y: an integer vector that projects to it; if magnification_ is not 0,
  /// one that projects to 2^magnification·y; and the two numbers that end_row() keeps.
  Matrix<Integer> vectors_;
  Matrix<double> basis_;
  std::vector<double> projection_;   ///< Of the row last loaded.
  std::vector<double> coordinates_;  ///< Of that row, along the upper rows.
};

/// The most bits of any of the numbers.
std::int64_t most_bits(const Integer* numbers, std::size_t count);

/// x += multiple·2^shift·y.
void add_shifted_multiple(Integer* x, std::int64_t multiple, std::int64_t shift, const Integer* y,
                          std::size_t size);

}  // namespace matpick::sp
