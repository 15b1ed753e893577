// The paths for n = 2 in words, against the definition of a trial and against brute force.
#include <gtest/gtest.h>

#include <numeric>
#include <optional>

#include "core/arithmetic/word_bezouts.hpp"
#include "core/base/cpu.hpp"
#include "groups/special_linear/pivot_trial.hpp"
#include "groups/special_linear/pivot_wide.hpp"
#include "special_linear/brute_force.hpp"

namespace matpick::test {
namespace {

/// Of full size, of any size, or next to a power of two.
std::int64_t awkward_word(BitSource& source, unsigned bits) {
  const std::uint64_t kind = source.below(4);
  std::uint64_t size = source.bits(kind < 2 ? bits : source.below(bits));
  if (kind == 3) size = (std::uint64_t{1} << (1 + source.below(bits))) - 1 - source.bits(1);
  return static_cast<std::int64_t>(size) * (source.bit() ? 1 : -1);
}

void expect_judged_by_definition(const GroupBall& set, unsigned bits, BitSource& source) {
  std::vector<std::int64_t> a(1003);
  std::vector<std::int64_t> b(a.size());
  for (std::size_t i = 0; i < a.size(); ++i) {
    a[i] = awkward_word(source, bits);
    b[i] = i % 16 == 0 ? a[i] / 3 * 2 : awkward_word(source, bits);
  }
  std::vector<Bezout<std::int64_t>> bezouts(a.size());
  word_bezouts(a, b, bits, bezouts);
  const PairJudge judge(set);
  const BoundCheck check(set.bound);
  for (std::size_t i = 0; i < a.size(); ++i) {
    SCOPED_TRACE(std::to_string(a[i]) + " " + std::to_string(b[i]));
    ASSERT_EQ(bezouts[i].gcd, std::gcd(a[i], b[i]));
    const auto choice_bits = static_cast<unsigned>(source.bits(3));
    const PivotChoice choice{choice_bits & 1, choice_bits >> 1 & 1, choice_bits > 3};
    std::vector<mpz_class> entries = {a[i], b[i], 0, 0};
    Key found(4);
    const bool kept = judge.may_keep(a[i], b[i]) &&
                      judge.finish(a[i], b[i], choice_bits, bezouts[i], found.data());
    ASSERT_EQ(kept, complete_by_definition(check, 2, choice, entries));
    if (!kept) continue;
    Key expected(4);
    write_trial(entries, 2, choice, {.integers = expected.data()}, 0);
    ASSERT_EQ(found, expected);
  }
}

TEST(Pairs, AreJudgedAsByTheDefinition) {
  BitSource source(6, 0);
  for (const bool portable : {false, true}) {
    std::optional<PortableScope> scope;
    if (portable) scope.emplace();
    for (const unsigned bits : {2, 4, 31, 50, 51, 61}) {
      const mpz_class side = mpz_class(1) << bits;
      expect_judged_by_definition({2, {IntegerBound::Kind::box, side - 1}, true}, bits, source);
      expect_judged_by_definition({2, {IntegerBound::Kind::ball, side * side - 1}, true}, bits,
                                  source);
    }
  }
}

/// The sampler takes this path only at large bounds, but it is the same at any.
TEST(Pairs, TwoWordsGiveUniformSamples) {
  for (const SmallSet set : {SmallSet{2, false, 50, 7}, {2, true, 27, 5}, {2, true, 0, 4}}) {
    const IntegerBound ball{IntegerBound::Kind::ball, set.norm2};
    const IntegerBound box{IntegerBound::Kind::box, set.max_entry};
    const auto all = set.all();
    Key flat(4 * 200 * all.size());
    WidePivot({2, set.norm2 > 0 ? ball : box, set.general})
        .draw(1, 0, flat.size() / 4, flat.data());
    std::vector<Key> draws;
    for (auto at = flat.begin(); at != flat.end(); at += 4) draws.emplace_back(at, at + 4);
    EXPECT_GT(uniform_on(draws, all), significance) << set.norm2;
  }
}

/// With 2^64/2.5 outcomes, a word that is never rejected favours every other entry by a half.
TEST(Pairs, WordsThatAreLeftOverAreRejected) {
  const mpz_class radius = (mpz_class(1) << 64) / 20;
  const WidePivot pivot({2, {IntegerBound::Kind::box, radius}, false});
  const auto first_sample = [&](std::uint64_t word) {
    BitSource source = BitSource::scripted({word, std::uint64_t{5} << 61, 0, 0});
    const auto matrix = pivot.draw_one(source);
    BitSource fresh(0, 0);
    return matrix != pivot.draw_one(fresh);
  };
  // Each outcome of a word keeps exactly two of its two or three words.
  const mpz_class outcomes = 4 * (2 * radius + 1);
  int kept_outcomes = 0;
  for (mpz_class outcome = outcomes / 2; outcome < outcomes / 2 + 200; ++outcome) {
    int kept = 0;
    for (mpz_class word = ((outcome << 64) + outcomes - 1) / outcomes;
         word * outcomes >> 64 == outcome; ++word)
      kept += first_sample(word.get_ui()) ? 1 : 0;
    EXPECT_TRUE(kept == 0 || kept == 2) << kept;
    kept_outcomes += kept / 2;
  }
  EXPECT_GT(kept_outcomes, 50);
}

}  // namespace
}  // namespace matpick::test
