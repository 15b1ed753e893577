#include "matpick/clifford.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <bit>
#include <bitset>
#include <random>

#include "matpick/audit.hpp"
#include "matpick/sets.hpp"
#include "support/sampling.hpp"

namespace matpick::test {
namespace {

Request on_qubits(std::size_t n) { return {.set = "Clifford(" + std::to_string(n) + ")"}; }

/// Whether the images of X_i and Z_i anticommute, and all other pairs commute.
bool is_tableau(const Key& bits, std::size_t n) {
  std::vector<std::bitset<576>> x(2 * n);
  std::vector<std::bitset<576>> z(2 * n);
  for (std::size_t i = 0; i < 2 * n; ++i) {
    for (std::size_t j = 0; j < n; ++j) {
      x[i][j] = bits[i * (2 * n + 1) + j] != 0;
      z[i][j] = bits[i * (2 * n + 1) + n + j] != 0;
    }
    for (std::size_t k = 0; k < i; ++k) {
      if (((x[i] & z[k]) ^ (z[i] & x[k])).count() % 2 != (i == k + n ? 1 : 0)) return false;
    }
  }
  return true;
}

std::vector<Key> all_tableaux(std::size_t n) {
  const std::size_t size = 2 * n;
  std::vector<Key> all;
  Key bits(size * (size + 1));
  for (std::size_t matrix = 0; matrix >> (size * size) == 0; ++matrix) {
    for (std::size_t k = 0; k < size * size; ++k) bits[k + k / size] = (matrix >> k & 1) != 0;
    if (!is_tableau(bits, n)) continue;
    for (std::size_t signs = 0; signs >> size == 0; ++signs) {
      for (std::size_t i = 0; i < size; ++i) bits[i * (size + 1) + size] = (signs >> i & 1) != 0;
      all.push_back(bits);
    }
  }
  std::ranges::sort(all);
  return all;
}

TEST(Clifford, SmallGroupsAreListedAndDrawnUniformly) {
  for (const auto& [n, order] : {std::pair(1U, 24U), {2U, 11520U}}) {
    const std::vector<Key> all = all_tableaux(n);
    EXPECT_EQ(all.size(), order);
    EXPECT_EQ(count(on_qubits(n)), order);
    std::vector<Key> list = keys(listed(on_qubits(n)));
    std::ranges::sort(list);
    EXPECT_EQ(list, all);
    std::vector<Key> draws = keys(draw(on_qubits(n), 100'000));
    EXPECT_GT(uniform_on(draws, all), significance);
    for (std::size_t k = 0; k < 20'000; ++k) draws[k].back() = 0;  // A planted bias in one sign.
    EXPECT_LT(uniform_on(draws, all), significance);
  }
  EXPECT_EQ(count(on_qubits(3)), 92897280);
}

TEST(Clifford, DrawsAreTableauxAtTheEdgesOfWordsAndStrips) {
  for (const std::size_t n : {3, 31, 32, 33, 64, 65, 256, 257, 513}) {
    for (const Key& bits : keys(draw(on_qubits(n), 2))) {
      EXPECT_TRUE(is_tableau(bits, n)) << n;
      const auto ones = static_cast<double>(std::ranges::count(bits, 1));
      const auto zeros = static_cast<double>(std::ranges::count(bits, 0));
      EXPECT_GT(counts_fit({ones, zeros}, {1, 1}), significance) << n;
    }
  }
}

TEST(Clifford, TheAuditSeesTheMatrixAndTheSigns) {
  constexpr std::size_t n = 6;
  const Batch fair = draw(on_qubits(n), 200);
  EXPECT_TRUE(audit(on_qubits(n), fair).consistent);
  Batch no_signs = fair;
  Batch one_matrix = fair;
  for (std::size_t k = 0; k < fair.integers.size(); ++k) {
    if (k % (2 * n + 1) == 2 * n) {
      no_signs.integers[k] = 0;
    } else {
      one_matrix.integers[k] = fair.integers[k % fair.layout.scalars()];
    }
  }
  EXPECT_EQ(audit(on_qubits(n), no_signs).verdict, Verdict::not_uniform);
  EXPECT_EQ(audit(on_qubits(n), one_matrix).verdict, Verdict::not_uniform);
  EXPECT_TRUE(audit_bytes(on_qubits(1), "[[1,0,0],[1,0,1]]").non_member);
  EXPECT_TRUE(audit_bytes(on_qubits(1), "[[1,0,2],[0,1,1]]").non_member);
}

TEST(Clifford, TheFactoryAndTheLimits) {
  std::mt19937_64 generator(1);
  const IntegerMatrix tableau = clifford(3)(generator);
  EXPECT_EQ(tableau.rows(), 6U);
  EXPECT_EQ(tableau.columns(), 7U);
  EXPECT_NE(refusal(on_qubits(0)).find("at least 1"), std::string::npos);
  EXPECT_NE(refusal(on_qubits(20'001)).find("at most 20000"), std::string::npos);
  EXPECT_NE(error_of([] { listed(on_qubits(4)); }).find("--force"), std::string::npos);
}

}  // namespace
}  // namespace matpick::test
