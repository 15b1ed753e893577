#include "congruence/brute_force.hpp"
#include "matpick/modular.hpp"
#include "matpick/sets.hpp"
#include "support/matrices.hpp"

namespace matpick::test {
namespace {

IntegerMatrix letter_matrix(const Letter& letter, bool twists) {
  if (letter.generator == (twists ? 1 : 2)) return {{1, letter.exponent}, {0, 1}};
  if (twists) return {{1, 0}, {-letter.exponent, 1}};
  IntegerMatrix result = IntegerMatrix::identity(2);
  for (auto k = mpz_fdiv_ui(letter.exponent.get_mpz_t(), 4); k > 0; --k) {
    result = result * IntegerMatrix{{0, -1}, {1, 0}};
  }
  return result;
}

void expect_words(const Batch& batch, bool twists) {
  ASSERT_GT(batch.count, 0);
  for (std::size_t k = 0; k < batch.count; ++k) {
    IntegerMatrix product = IntegerMatrix::identity(2);
    std::size_t previous = 0;
    for (const Letter& letter : batch.words.at(k)) {
      ASSERT_TRUE(letter.generator == 1 || letter.generator == 2);
      ASSERT_NE(letter.generator, previous);
      ASSERT_NE(letter.exponent, 0);
      previous = letter.generator;
      product = product * letter_matrix(letter, twists);
    }
    ASSERT_TRUE(product == matrix_at(batch, k));
    ASSERT_LE(batch.words[k].size(), mpz_sizeinbase(norm_squared(product).get_mpz_t(), 2) + 6);
  }
}

TEST(Words, EverySmallMatrix) {
  expect_words(listed({.set = "SL(2,Z)", .norm = "12", .words = true}), false);
  expect_words(listed({.set = "Gamma1(3)", .norm = "12", .words = true}), false);
  expect_words(listed({.set = "MCG(1)", .radius = "2.5", .words = true}), true);
}

TEST(Words, WhateverTheMethod) {
  for (const std::string method : {"auto", "geometric", "rivin"}) {
    Request request{.method = method, .epsilon = method == "rivin" ? "0.5" : "", .words = true};
    request.norm = "1e40";
    for (const std::string set : {"SL(2,Z)", "Gamma0(3)", "Gamma(2)"}) {
      request.set = set;
      expect_words(draw(request, 10), false);
    }
    request.set = "MCG(1)";
    request.norm = "";
    request.radius = "100";
    expect_words(draw(request, 10), true);
  }
  expect_words(draw({.set = "SL(2,Z)", .norm = "5", .method = "naive", .words = true}, 20), false);
}

TEST(Words, OnlyMembersHaveOne) {
  EXPECT_THROW(modular_word({{2, 0}, {0, 1}}), Error);
  EXPECT_THROW(dehn_twist_word(IntegerMatrix::identity(3)), Error);
  EXPECT_TRUE(modular_word(IntegerMatrix::identity(2)).empty());
}

TEST(Torus, TheRadiusIsHalfTheHyperbolicOne) {
  // 2 cosh 2R is 2 at R = 0, passes 3 at R = 0.48121…, and is 54.6 at R = 2.
  EXPECT_EQ(count({.set = "MCG(1)", .radius = "0"}), 4);
  EXPECT_EQ(count({.set = "MCG(1)", .radius = "0.4812"}), 4);
  EXPECT_EQ(count({.set = "MCG(1)", .radius = "0.4813"}), 20);
  const std::vector<Key> all = brute_force({}, 54);
  EXPECT_GT(uniform_on(keys(draw({.set = "MCG(1)", .radius = "2"}, 10000)), all), significance);
  EXPECT_NE(refusal({.set = "MCG(2)", .radius = "2"}).find("g = 1"), std::string::npos);
}

}  // namespace
}  // namespace matpick::test
