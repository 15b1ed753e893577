// Products of real numbers, complex numbers and quaternions, written once. A number is an array of
// 1, 2 or 4 parts: its coefficients on 1, i, j and k.
#pragma once

#include <array>
#include <cstddef>

namespace matpick {

/// Basis element a times basis element b is ± element a ^ b. This says whether the sign is minus.
constexpr bool basis_product_is_negative(std::size_t a, std::size_t b) {
  return a != 0 && b != 0 && b != a % 3 + 1;
}

/// out = a·b, or ā·b if `conjugate`. The parts of b may be vectors of those of a.
template <std::size_t parts, bool conjugate = false, typename A, typename B>
inline void hyper_multiply(const A* a, const B* b, B* __restrict out) {
#pragma GCC unroll 4
  for (std::size_t j = 0; j < parts; ++j) out[j] = a[0] * b[j];
#pragma GCC unroll 4
  for (std::size_t i = 1; i < parts; ++i) {
#pragma GCC unroll 4
    for (std::size_t j = 0; j < parts; ++j) {
      if (basis_product_is_negative(i, j) != conjugate) {
        out[i ^ j] -= a[i] * b[j];
      } else {
        out[i ^ j] += a[i] * b[j];
      }
    }
  }
}

template <typename T, std::size_t parts>
std::array<T, parts> hyper_product(const std::array<T, parts>& a, const std::array<T, parts>& b) {
  std::array<T, parts> result{};
  hyper_multiply<parts>(a.data(), b.data(), result.data());
  return result;
}

template <typename T, std::size_t parts>
std::array<T, parts> hyper_conjugate(std::array<T, parts> a) {
  for (std::size_t i = 1; i < parts; ++i) a[i] = -a[i];
  return a;
}

/// The sum of the squares of `count` parts.
template <typename T>
inline T sum_of_squares(const T* a, std::size_t count) {
  T sum(0);
  for (std::size_t i = 0; i < count; ++i) sum += a[i] * a[i];
  return sum;
}

template <typename T, std::size_t parts>
T hyper_norm(const std::array<T, parts>& a) {
  return sum_of_squares(a.data(), parts);
}

}  // namespace matpick
