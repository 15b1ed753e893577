// What the tests of SL(2,Z) and its subgroups compare against.
#pragma once

#include <gtest/gtest.h>

#include <cmath>
#include <string>
#include <vector>

#include "support/matrices.hpp"
#include "support/sampling.hpp"

namespace matpick::test {

struct NamedSubgroup {
  std::string family = "Gamma0";
  mpz_class level = 1;

  [[nodiscard]] std::string name() const { return family + "(" + level.get_str() + ")"; }

  [[nodiscard]] bool holds(const IntegerMatrix& m) const {
    const auto vanishes = [this](const mpz_class& x) { return x % level == 0; };
    const bool unipotent = vanishes(m(0, 0) - 1) && vanishes(m(1, 1) - 1);
    return m(0, 0) * m(1, 1) - m(0, 1) * m(1, 0) == 1 && vanishes(m(1, 0)) &&
           (family == "Gamma0" || unipotent) && (family != "Gamma" || vanishes(m(0, 1)));
  }
};

inline std::vector<Key> brute_force(const NamedSubgroup& group, std::int64_t norm2) {
  const auto reach = static_cast<std::int64_t>(std::sqrt(norm2));
  std::vector<Key> all;
  for (std::int64_t a = -reach; a <= reach; ++a) {
    for (std::int64_t b = -reach; b <= reach; ++b) {
      for (std::int64_t c = -reach; c <= reach; ++c) {
        const auto consider = [&](std::int64_t d) {
          if (a * a + b * b + c * c + d * d <= norm2 && group.holds({{a, b}, {c, d}})) {
            all.push_back({a, b, c, d});
          }
        };
        if (a != 0 && (1 + b * c) % a == 0) consider((1 + b * c) / a);
        for (std::int64_t d = -reach; a == 0 && b * c == -1 && d <= reach; ++d) consider(d);
      }
    }
  }
  return all;
}

/// Checks membership, and that ‖A‖²/X² and the directions of a row and a column are uniform.
inline void expect_limit_laws(const NamedSubgroup& group, const mpz_class& norm2,
                              const std::string& method, std::size_t count) {
  SCOPED_TRACE(group.name() + " at 2^" + std::to_string(mpz_sizeinbase(norm2.get_mpz_t(), 2)));
  const Batch batch =
      draw({.set = group.name(), .norm2 = norm2.get_str(), .method = method}, count);
  const mpz_class reach = sqrt(norm2);
  const auto turn = [&](const mpz_class& x, const mpz_class& y) {
    return 0.5 + std::atan2(mpq_class(y, reach).get_d(), mpq_class(x, reach).get_d()) / (2 * M_PI);
  };
  std::vector<double> sizes;
  std::vector<double> rows;
  std::vector<double> columns;
  for (std::size_t k = 0; k < count; ++k) {
    const IntegerMatrix m = matrix_at(batch, k);
    ASSERT_TRUE(group.holds(m));
    ASSERT_LE(norm_squared(m), norm2);
    sizes.push_back(mpq_class(norm_squared(m), norm2).get_d());
    rows.push_back(turn(m(1, 0), m(1, 1)));
    columns.push_back(turn(m(0, 1), m(1, 1)));
  }
  EXPECT_GT(uniform_on_unit_interval(sizes), significance);
  EXPECT_GT(uniform_on_unit_interval(rows), significance);
  EXPECT_GT(uniform_on_unit_interval(columns), significance);
}

inline mpz_class power(unsigned base, unsigned exponent) {
  mpz_class result;
  mpz_ui_pow_ui(result.get_mpz_t(), base, exponent);
  return result;
}

}  // namespace matpick::test
