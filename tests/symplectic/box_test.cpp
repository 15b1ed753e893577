// Sp(2n,Z) under --max-entry.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <random>

#include "matpick/audit.hpp"
#include "matpick/groups.hpp"
#include "matpick/sets.hpp"
#include "support/sampling.hpp"

namespace matpick::test {
namespace {

/// Adds every way to fill the remaining rows of Sp(4,Z) with entries from −1 to 1.
void extend_unit_box(const Key& rows, std::vector<Key>& all) {
  const std::size_t placed = rows.size() / 4;
  if (placed == 4) return all.push_back(rows);
  for (int code = 0; code < 81; ++code) {
    const std::array<int, 4> y = {code / 27 - 1, code / 9 % 3 - 1, code / 3 % 3 - 1, code % 3 - 1};
    bool keeps_form = true;
    for (std::size_t i = 0; i < placed && keeps_form; ++i) {
      const std::int64_t* x = &rows[4 * i];
      keeps_form =
          x[0] * y[2] + x[1] * y[3] - x[2] * y[0] - x[3] * y[1] == (i + 2 == placed ? 1 : 0);
    }
    if (!keeps_form) continue;
    Key longer = rows;
    longer.insert(longer.end(), y.begin(), y.end());
    extend_unit_box(longer, all);
  }
}

}  // namespace

TEST(SymplecticBox, IsUniformOnTheWholeOfTheLeastBox) {
  std::vector<Key> all;
  extend_unit_box({}, all);
  const Request request{.set = "Sp(4,Z)", .max_entry = 1};
  EXPECT_EQ(count(request), all.size());
  std::vector<Key> list = keys(listed(request));
  std::ranges::sort(list);
  EXPECT_EQ(list, all);

  std::vector<Key> draws = keys(draw(request, all.size() / 2));
  EXPECT_GT(uniform_on(draws, all), significance);
  // A planted bias: no matrix with as many zeros as a monomial, or nearly.
  std::erase_if(draws, [](const Key& a) { return std::ranges::count(a, 0) >= 8; });
  EXPECT_LT(uniform_on(draws, all), significance);
}

TEST(SymplecticBox, AgreesWithTheMembersOfABallThatLieInIt) {
  const auto norms = [](const Batch& batch) {
    std::vector<double> values;
    for (const Key& a : keys(batch)) {
      double norm2 = 0;
      for (const std::int64_t x : a) norm2 += static_cast<double>(x * x);
      if (std::ranges::all_of(a, [](std::int64_t x) { return std::abs(x) <= 1000; }))
        values.push_back(norm2);
    }
    return values;
  };
  const std::vector<double> in_box = norms(draw({.set = "Sp(4,Z)", .max_entry = 1000}, 1000));
  EXPECT_EQ(in_box.size(), 1000);
  EXPECT_GT(same_law(in_box, norms(draw({.set = "Sp(4,Z)", .norm = 4000}, 10'000))), significance);
  EXPECT_LT(same_law(in_box, norms(draw({.set = "Sp(4,Z)", .norm = 2000}, 1000))), significance);
}

// The number of matrices with entries up to B grows as B^12.
TEST(SymplecticBox, TheLargestEntryOfSizeSixFollowsItsLimitLaw) {
  const auto p_value = [](const Request& request) {
    std::vector<double> shares;
    for (const Key& a : keys(draw(request, 30))) {
      const auto [least, most] = std::ranges::minmax(a);
      shares.push_back(std::pow(static_cast<double>(std::max(-least, most)) / 1e4, 12));
    }
    return uniform_on_unit_interval(shares);
  };
  EXPECT_GT(p_value({.set = "Sp(6,Z)", .max_entry = 10'000}), significance);
  EXPECT_LT(p_value({.set = "Sp(6,Z)", .max_entry = 9'000}), significance);
}

TEST(SymplecticBox, GivesMembersAtEveryBoundAndUnderBothForms) {
  for (const char* set : {"Sp(2,Z)", "Sp(4,Z)", "Sp(6,Z)"}) {
    for (const char* bound : {"1", "2^63-1", "2^63"}) {
      const Request request{.set = set, .max_entry = bound, .form = "antidiagonal"};
      EXPECT_NE(audit(request, draw(request, 1)).verdict, Verdict::not_a_member) << set << bound;
    }
  }
  EXPECT_EQ(count({.set = "Sp(2,Z)", .max_entry = 4}), 180);
  std::mt19937_64 rng(1);
  const IntegerMatrix a = symplectic(4, max_entry(3))(rng);
  for (const mpz_class& entry : a.entries()) EXPECT_LE(abs(entry), 3);
}

TEST(SymplecticBox, RefusesWhatItCannotDo) {
  EXPECT_NE(refusal({.set = "Sp(8,Z)", .max_entry = 5}).find("up to size 6"), std::string::npos);
  EXPECT_NE(refusal({.set = "Sp(4,Z)", .max_entry = 0}).find("is empty"), std::string::npos);
  for (const char* method : {"table", "completion", "naive", "mcmc", "geometric", "lll"})
    EXPECT_NE(refusal({.set = "Sp(4,Z)", .max_entry = 5, .method = method}), "no error") << method;
}

}  // namespace matpick::test
