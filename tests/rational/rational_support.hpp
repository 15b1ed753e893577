// Rational samples over their least common denominators.
#pragma once

#include <string>
#include <vector>

#include "matpick/batch.hpp"
#include "matpick/matrix.hpp"
#include "matpick/request.hpp"

namespace matpick::test {

inline Request rotations(std::size_t size, const std::string& bound, bool special = true) {
  return {.set = (special ? "SO(" : "O(") + std::to_string(size) + ",Q)", .denominator = bound};
}

struct Cleared {
  IntegerMatrix numerators;
  mpz_class denominator = 1;
};

inline std::vector<Cleared> cleared(const Batch& batch) {
  std::vector<Cleared> all(batch.count, {IntegerMatrix(batch.layout.rows, batch.layout.rows)});
  for (std::size_t k = 0; k < batch.count; ++k) {
    auto& [numerators, denominator] = all[k];
    for (std::size_t e = 0; e < batch.layout.entries(); ++e) {
      denominator = lcm(denominator, batch.integer(k, 2 * e + 1));
    }
    for (std::size_t e = 0; e < batch.layout.entries(); ++e) {
      numerators.entries()[e] = denominator / batch.integer(k, 2 * e + 1) * batch.integer(k, 2 * e);
    }
  }
  return all;
}

}  // namespace matpick::test
