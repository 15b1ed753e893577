#include "groups/symplectic/completion/real_lattice.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "matpick/monitor.hpp"

namespace matpick::sp {
namespace {

/// Eight running sums, which the compiler may keep in vector registers without changing the result.
double inner_product(const double* x, const double* y, std::size_t size) {
  std::array<double, 8> sums{};
  std::size_t i = 0;
  for (; i + 8 <= size; i += 8) {
#pragma GCC unroll 8
    for (std::size_t j = 0; j < 8; ++j) sums[j] += x[i + j] * y[i + j];
  }
  double sum =
      ((sums[0] + sums[2]) + (sums[4] + sums[6])) + ((sums[1] + sums[3]) + (sums[5] + sums[7]));
  for (; i < size; ++i) sum += x[i] * y[i];
  return sum;
}

}  // namespace

Matrix<double> row_products(const Matrix<double>& a, const Matrix<double>& b) {
  Matrix<double> result(a.rows(), b.rows());
  for (std::size_t i = 0; i < a.rows(); ++i) {
    for (std::size_t j = 0; j < b.rows(); ++j) {
      result(i, j) = inner_product(&a(i, 0), &b(j, 0), a.columns());
    }
  }
  return result;
}

void project_out(double* row, const Matrix<double>& frame, std::size_t count, double* coordinates) {
  const std::size_t size = frame.columns();
  for (std::size_t j = 0; j < count; ++j) {
    const double* unit = &frame(j, 0);
    const double along = coordinates[j] = inner_product(row, unit, size);
    for (std::size_t i = 0; i < size; ++i) row[i] -= along * unit[i];
  }
}

void orthonormalise_row(Matrix<double>& frame, std::size_t k, Matrix<double>& triangle) {
  double* row = &frame(k, 0);
  project_out(row, frame, k, &triangle(k, 0));
  triangle(k, k) = std::sqrt(inner_product(row, row, frame.columns()));
  const double factor = 1 / triangle(k, k);
  for (std::size_t i = 0; i < frame.columns(); ++i) row[i] *= factor;
}

Matrix<double> triangular_form(Matrix<double> rows) {
  Matrix<double> triangle(rows.rows(), rows.rows());
  for (std::size_t k = 0; k < rows.rows(); ++k) orthonormalise_row(rows, k, triangle);
  return triangle;
}

SymmetricLattice::SymmetricLattice(const Matrix<double>& upper) : upper_(upper) {
  const std::size_t n = upper.rows();
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = i + 1; j-- > 0;) places_.push_back({i, j});
  }
  // Vector (i, j) is vⱼ in row i and vᵢ in row j; once only if i = j.
  const Matrix<double> gram = row_products(upper, upper);
  const auto in_row = [&](std::size_t row, std::size_t vector, const Place& b) {
    return b.i == row ? gram(vector, b.j) : b.j == row ? gram(vector, b.i) : 0;
  };
  // Cholesky's method, on blocks of rows that stay in the cache.
  constexpr std::size_t block = 16;
  const std::size_t rank = places_.size();
  triangle_ = Matrix<double>(rank, rank);
  for (std::size_t first = 0; first < rank; first += block) {
    const std::size_t end = std::min(first + block, rank);
    if (first > 0) check_cancelled();
    for (std::size_t b = 0; b < end; ++b) {
      for (std::size_t a = std::max(first, b); a < end; ++a) {
        const auto [i, j] = places_[a];
        // No vector before (j, j) shares a row with (i, j), so its coordinates there are 0.
        const std::size_t last = std::max(j, places_[b].j);
        const std::size_t zeros = std::min(last * (last + 1) / 2, b);
        const double rest = in_row(i, j, places_[b]) + (i == j ? 0 : in_row(j, i, places_[b])) -
                            inner_product(&triangle_(a, zeros), &triangle_(b, zeros), b - zeros);
        triangle_(a, b) = a == b ? std::sqrt(std::max(rest, 0x1p-80)) : rest / triangle_(b, b);
      }
    }
  }
}

std::vector<double> SymmetricLattice::coordinates(const Matrix<double>& lower) const {
  const Matrix<double> products = row_products(lower, upper_);
  std::vector<double> result(places_.size());
  for (std::size_t a = 0; a < result.size(); ++a) {
    const auto [i, j] = places_[a];
    const double product = products(i, j) + (i == j ? 0 : products(j, i));
    result[a] = (product - inner_product(&triangle_(a, 0), result.data(), a)) / triangle_(a, a);
  }
  return result;
}

}  // namespace matpick::sp
