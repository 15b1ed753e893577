#include <gtest/gtest.h>

#include <random>

#include "determinant/brute_force.hpp"
#include "matpick/audit.hpp"
#include "matpick/projective_integers.hpp"
#include "matpick/sets.hpp"

namespace matpick::test {

TEST(ProjectiveIntegers, HoldsOneMatrixOfEachPair) {
  for (const auto& [n, norm2] : {std::pair(2, 50), std::pair(3, 3), std::pair(4, 4)}) {
    const Request request{.set = "PSL(" + std::to_string(n) + ",Z)", .norm2 = norm2};
    std::vector<Key> all = with_determinant(n, 1, 7, norm2);
    if (n % 2 == 0) std::erase_if(all, [](const Key& a) { return a < Key(a.size()); });
    EXPECT_EQ(count(request), all.size());
    EXPECT_EQ(sorted_keys(listed(request)), all);
    Batch batch = draw(request, 1000);
    EXPECT_GT(uniform_on(keys(batch), all), significance);
    if (n > 2) continue;
    EXPECT_TRUE(audit(request, batch).consistent);

    for (std::size_t k = 0; k < 100; ++k) std::ranges::copy(all[0], &batch.integers[k * n * n]);
    EXPECT_LT(uniform_on(keys(batch), all), significance);
    EXPECT_EQ(audit(request, batch).verdict, Verdict::not_uniform);
  }
}

TEST(ProjectiveIntegers, TheAuditTakesEitherSign) {
  for (const char* norm : {"5", "1e30"}) {
    const Request request{.set = "PSL(2,Z)", .norm = norm};
    EXPECT_TRUE(audit(request, draw(request, 1000)).consistent);
    EXPECT_TRUE(audit(request, draw({.set = "SL(2,Z)", .norm = norm}, 1000)).consistent);
  }
}

TEST(ProjectiveIntegers, AWordMultipliesToThePrintedMatrix) {
  const Request request{.set = "PSL(2,Z)", .max_entry = 6, .words = true};
  for (const Batch& batch : {draw(request, 50), listed(request)}) {
    for (std::size_t k = 0; k < batch.count; ++k) {
      auto product = IntegerMatrix::identity(2);
      for (const auto& [generator, exponent] : batch.words.at(k)) {
        if (generator == 2) product = product * IntegerMatrix{{1, exponent}, {0, 1}};
        for (long turn = 0; generator == 1 && turn < (exponent.get_si() & 3); ++turn)
          product = product * IntegerMatrix{{0, -1}, {1, 0}};
      }
      EXPECT_EQ(product, matrix_at(batch, k));
    }
  }
}

TEST(ProjectiveIntegers, ReducesAsTheLinearGroupDoes) {
  const Request projective{.set = "PSL(2,Z)"};
  const Request linear{.set = "SL(2,Z)"};
  EXPECT_EQ(reduce(projective, "0.3+0.01i"), reduce(linear, "0.3+0.01i"));
  EXPECT_EQ(domain(projective, false).json, domain(linear, false).json);
  for (const char* set : {"PSL(40,Z)", "PSL(41,Z)"}) {
    EXPECT_NE(refusal({.set = set, .norm = "1e6"}).find("try the set SL(n,Z) with --method comp"),
              std::string::npos);
  }
  EXPECT_NE(refusal({.set = "PSL(2,Z)", .norm = "1e9", .method = "naive"}).find("try --method a"),
            std::string::npos);
  EXPECT_TRUE(refusal({.set = "PSL(2,Z)", .norm = 1}).starts_with("PSL(2,Z) is empty"));
}

TEST(ProjectiveIntegers, HasATypedFactory) {
  std::mt19937_64 rng(1);
  const auto group = projective_special_linear(2, norm("1e30"));
  for (int k = 0; k < 20; ++k) {
    const IntegerMatrix a = group(rng);
    EXPECT_EQ(a(0, 0) * a(1, 1) - a(0, 1) * a(1, 0), 1);
    EXPECT_GT(a(0, 0), 0);
  }
}

}  // namespace matpick::test
