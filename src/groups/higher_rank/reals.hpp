// Small dense linear algebra, written once for doubles and for balls.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

#include "core/arithmetic/arb_real.hpp"
#include "matpick/matrix.hpp"
#include "matpick/monitor.hpp"

namespace matpick::higher_rank {

using std::abs;
using std::exp;
using std::log;
using std::sqrt;

/// Thrown when balls cannot decide a comparison. It never leaves at_enough_precision().
struct Undecided {};

/// Runs `attempt(precision)` at ever higher precision until it decides all its comparisons.
template <typename Attempt>
auto at_enough_precision(Precision precision, const Attempt& attempt) {
  for (;; precision *= 2) {
    check_cancelled();
    try {
      return attempt(precision);
    } catch (const Undecided&) {
      continue;
    }
  }
}

inline bool is_below(double a, double b) { return a < b; }
inline bool is_below(const ArbReal& a, const ArbReal& b) {
  if (const auto result = less(a, b)) return *result;
  throw Undecided{};
}

inline double midpoint(double x) { return x; }
inline ArbReal midpoint(ArbReal x) {
  mag_zero(arb_radref(x.get()));
  return x;
}

inline double rough(double x) { return x; }
inline double rough(const ArbReal& x) { return x.to_double(); }

/// Whether x is lost in the rounding of numbers of that scale.
inline bool is_negligible(double x, double scale) { return abs(x) <= scale * 0x1p-56; }
inline bool is_negligible(const ArbReal& x, const ArbReal& scale) {
  return !less(ldexp(scale, -x.precision()), abs(x)).value_or(false);
}

inline void widen(double& /*x*/, double /*error*/) {}
inline void widen(ArbReal& x, const ArbReal& error) { arb_add_error(x.get(), error.get()); }

inline void multiply_add(double& sum, double a, double b) { sum += a * b; }
inline void multiply_add(ArbReal& sum, const ArbReal& a, const ArbReal& b) {
  sum.set_precision(std::max({sum.precision(), a.precision(), b.precision()}));
  arb_addmul(sum.get(), a.get(), b.get(), sum.precision());
}

template <typename T>
T inner_product(const T* x, const T* y, std::size_t size) {
  T sum(0);
  for (std::size_t i = 0; i < size; ++i) multiply_add(sum, x[i], y[i]);
  return sum;
}

template <typename T>
T sum_of_squares(const Matrix<T>& a) {
  return inner_product(a.entries().data(), a.entries().data(), a.entries().size());
}

/// a·bᵀ.
template <typename T>
Matrix<T> times_transpose(const Matrix<T>& a, const Matrix<T>& b) {
  Matrix<T> result(a.rows(), b.rows());
  for (std::size_t i = 0; i < a.rows(); ++i) {
    check_cancelled();
    for (std::size_t j = 0; j < b.rows(); ++j) {
      result(i, j) = inner_product(&a(i, 0), &b(j, 0), a.columns());
    }
  }
  return result;
}

/// Jacobi's rotation of coordinates i and j. Midpoints choose its angle; it is exactly orthogonal.
template <typename T>
void rotate_away(Matrix<T>& a, std::size_t i, std::size_t j) {
  const T ratio = midpoint(midpoint(a(j, j) - a(i, i)) / midpoint(2 * a(i, j)));
  const T size = midpoint(1 / (abs(ratio) + sqrt(ratio * ratio + 1)));
  const T tangent = rough(ratio) < 0 ? -size : size;
  const T cosine = 1 / sqrt(tangent * tangent + 1);
  const T sine = tangent * cosine;
  const auto rotate = [&](T& x, T& y) {
    T first = cosine * x - sine * y;
    y = sine * x + cosine * y;
    x = std::move(first);
  };
  for (std::size_t k = 0; k < a.rows(); ++k) rotate(a(i, k), a(j, k));
  for (std::size_t k = 0; k < a.rows(); ++k) rotate(a(k, i), a(k, j));
}

/// The eigenvalues of a positive definite matrix, in no order. By Weyl's inequality, what Jacobi's
/// method leaves off the diagonal bounds their error.
template <typename T>
std::vector<T> eigenvalues(Matrix<T> a) {
  const T scale = sqrt(sum_of_squares(a));
  bool rotated = true;
  for (int sweep = 0; sweep < 60 && std::exchange(rotated, false); ++sweep) {
    for (std::size_t j = 1; j < a.rows(); ++j) {
      check_cancelled();
      for (std::size_t i = 0; i < j; ++i) {
        if (is_negligible(a(i, j), scale)) continue;
        rotate_away(a, i, j);
        rotated = true;
      }
    }
  }
  std::vector<T> values;
  for (std::size_t i = 0; i < a.rows(); ++i) values.push_back(std::exchange(a(i, i), T(0)));
  const T error = sqrt(sum_of_squares(a));
  for (T& value : values) widen(value, error);
  return values;
}

}  // namespace matpick::higher_rank
