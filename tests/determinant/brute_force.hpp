// Lists of small sets that use nothing of the library.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>

#include "support/sampling.hpp"

namespace matpick::test {

/// By expansion along the first row.
inline std::int64_t laplace(const Key& a, std::size_t n) {
  if (n == 1) return a[0];
  if (n == 2) return a[0] * a[3] - a[1] * a[2];
  std::int64_t sum = 0;
  for (std::size_t j = 0; j < n; ++j) {
    if (a[j] == 0) continue;
    Key minor;
    minor.reserve(n * n);
    for (std::size_t k = n; k < n * n; ++k) {
      if (k % n != j) minor.push_back(a[k]);
    }
    sum += (j % 2 == 0 ? 1 : -1) * a[j] * laplace(minor, n - 1);
  }
  return sum;
}

/// The matrices of that determinant, with entries up to `largest` and squares up to `norm2` in all.
inline std::vector<Key> with_determinant(std::size_t n, int det, int largest, int norm2) {
  std::vector<Key> all;
  Key a(n * n);
  const std::function<void(std::size_t, int)> fill = [&](std::size_t k, int room) {
    if (k == a.size()) {
      if (laplace(a, n) == det) all.push_back(a);
      return;
    }
    for (int x = -largest; x <= largest; ++x) {
      a[k] = x;
      if (x * x <= room) fill(k + 1, room - x * x);
    }
  };
  fill(0, norm2);
  return all;
}

inline std::vector<Key> sorted_keys(const Batch& batch) {
  std::vector<Key> all = keys(batch);
  std::ranges::sort(all);
  return all;
}

}  // namespace matpick::test
