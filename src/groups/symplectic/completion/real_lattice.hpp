// Lattices in doubles, as lower triangular bases. Every sum runs in one order, so that all machines
// agree; BLAS and LAPACK would not.
#pragma once

#include <cstddef>
#include <vector>

#include "matpick/matrix.hpp"

namespace matpick::sp {

/// a·bᵀ.
Matrix<double> row_products(const Matrix<double>& a, const Matrix<double>& b);

/// Takes from `row` its parts along the first `count` rows of an orthonormal `frame`, and writes
/// their sizes to `coordinates`.
void project_out(double* row, const Matrix<double>& frame, std::size_t count, double* coordinates);

/// One step of Gram–Schmidt: makes row k of `frame` a unit vector normal to the earlier ones, and
/// writes its former coordinates to row k of `triangle`.
void orthonormalise_row(Matrix<double>& frame, std::size_t k, Matrix<double>& triangle);

/// The rows, in the coordinates of their own Gram–Schmidt frame.
Matrix<double> triangular_form(Matrix<double> rows);

/// The walk of Babai's nearest planes and of Klein's sampler. From vector count − 1 down to 0, it
/// adds `choose(i, centre)` times vector i to the point, where `centre` times it would make the
/// point's coordinate i zero.
template <typename Choose>
void nearest_planes(const Matrix<double>& triangle, std::size_t count, double* point,
                    const Choose& choose) {
  for (std::size_t i = count; i-- > 0;) {
    const double multiple = choose(i, -point[i] / triangle(i, i));
    for (std::size_t j = 0; j <= i; ++j) point[j] += multiple * triangle(i, j);
  }
}

/// The lattice of the products S·V, for given upper rows V and all symmetric integer matrices S.
/// Two choices of lower rows for V differ by one of its points.
class SymmetricLattice {
 public:
  /// Basis vector (i, j) has ones in S at that place and at its mirror image.
  struct Place {
    std::size_t i;
    std::size_t j;
  };

  explicit SymmetricLattice(const Matrix<double>& upper);

  [[nodiscard]] const std::vector<Place>& places() const { return places_; }
  [[nodiscard]] const Matrix<double>& triangle() const { return triangle_; }
  /// The coordinates of the part of the lower rows that lies in the lattice's span.
  [[nodiscard]] std::vector<double> coordinates(const Matrix<double>& lower) const;

 private:
  Matrix<double> upper_;
  std::vector<Place> places_;
  Matrix<double> triangle_;
};

}  // namespace matpick::sp
