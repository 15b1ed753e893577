// The sets of this folder, found by trying every matrix. It shares no code with the library.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <vector>

#include "support/sampling.hpp"

namespace matpick::test {

/// By expansion along a row. The rows above that one have taken the columns in `taken`.
inline std::int64_t laplace(const Key& m, std::size_t n, std::size_t row = 0, unsigned taken = 0) {
  if (row == n) return 1;
  std::int64_t sum = 0;
  std::int64_t sign = 1;
  for (std::size_t column = 0; column < n; ++column) {
    if ((taken >> column & 1) != 0) continue;
    const std::int64_t entry = m[row * n + column];
    if (entry != 0) sum += sign * entry * laplace(m, n, row + 1, taken | 1U << column);
    sign = -sign;
  }
  return sum;
}

struct SmallSet {
  std::size_t n;
  bool general;
  std::int64_t norm2;      ///< 0 for a box.
  std::int64_t max_entry;  ///< Also given for a ball, as the range to search.

  [[nodiscard]] Request request(const char* method = "") const {
    Request result{.set = (general ? "GL(" : "SL(") + std::to_string(n) + ",Z)", .method = method};
    (norm2 != 0 ? result.norm2 : result.max_entry) = std::to_string(norm2 != 0 ? norm2 : max_entry);
    return result;
  }

  [[nodiscard]] std::vector<Key> all() const {
    std::vector<Key> found;
    Key prefix;
    extend(prefix, norm2 != 0 ? norm2 : INT64_MAX, found);
    return found;
  }

 private:
  void extend(Key& prefix, std::int64_t left, std::vector<Key>& found) const {
    if (prefix.size() == n * n) {
      const std::int64_t det = laplace(prefix, n);
      if (det == 1 || (general && det == -1)) found.push_back(prefix);
      return;
    }
    for (std::int64_t x = -max_entry; x <= max_entry; ++x) {
      if (x * x > left) continue;
      prefix.push_back(x);
      extend(prefix, left - x * x, found);
      prefix.pop_back();
    }
  }
};

}  // namespace matpick::test
