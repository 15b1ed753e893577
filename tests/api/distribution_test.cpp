// The typed API, used as a caller would use it.
#include <gtest/gtest.h>

#include <random>
#include <ranges>
#include <set>
#include <sstream>

#include "core/base/json.hpp"
#include "matpick/matpick.hpp"
#include "support/sampling.hpp"

namespace matpick::test {
namespace {

Key key_of(const IntegerMatrix& matrix) {
  Key key;
  for (const mpz_class& entry : matrix.entries()) key.push_back(entry.get_si());
  return key;
}

template <typename Generator>
double fit_of_single_calls(const Distribution<IntegerMatrix>& set, Generator generator) {
  std::vector<Key> draws(4000);
  for (Key& draw : draws) draw = key_of(set(generator));
  return uniform_on(draws, keys(listed(set.request())));
}

/// Gives three words over and over, or anything up to `top`.
template <std::uint64_t top = ~std::uint64_t{0}>
struct Repeating {
  using result_type = std::uint64_t;
  static constexpr result_type min() { return 0; }
  static constexpr result_type max() { return top; }
  result_type operator()() { return words[calls++ % 3]; }
  FreshBits words{};
  std::size_t calls = 0;
};

TEST(Distribution, IsUniformWithGeneratorsOfAnyRange) {
  const auto set = special_linear(2, norm2(10));
  EXPECT_GT(fit_of_single_calls(set, std::mt19937_64(1)), significance);
  EXPECT_GT(fit_of_single_calls(set, std::minstd_rand(1)), significance);
  EXPECT_GT(fit_of_single_calls(set, std::ranlux24(1)), significance);
  EXPECT_GT(fit_of_single_calls(symplectic(2, field(3)), std::mt19937(1)), significance);
  EXPECT_GT(fit_of_single_calls(special_linear(3, norm2(4)), std::mt19937(1)), significance);
  EXPECT_LT(fit_of_single_calls(set, Repeating{}), significance);
}

TEST(Distribution, BitsAreFairWhenTheRangeIsNoPowerOfTwo) {
  struct Die {
    static constexpr unsigned min() { return 1; }
    static constexpr unsigned max() { return 6; }
    unsigned operator()() { return 1 + source() % 6; }
    std::mt19937_64 source{1};
  } die;
  std::vector<double> counts(16);
  for (int k = 0; k < 2000; ++k) {
    for (const std::uint64_t word : fresh_bits(die)) ++counts[(word >> 62) * 4 + word % 4];
  }
  EXPECT_GT(counts_fit(counts, std::vector<double>(16, 1)), significance);
  Repeating<5> stuck{{5, 5, 5}};
  EXPECT_THROW(fresh_bits(stuck), Error);
}

TEST(Distribution, EachOfThe192BitsMattersInEveryFamily) {
  const auto outcomes = [](const auto& set) {
    std::set<std::string> seen;
    for (std::size_t bit = 0; bit < 192; bit += 21) {
      Repeating generator;
      generator.words[bit / 64] = std::uint64_t{1} << bit % 64;
      seen.insert(test::written(set(generator, 1).batch(), Format::jsonl));
    }
    return seen.size();
  };
  for (const char* bound : {"1e9", "1e18", "1e40"}) {
    EXPECT_EQ(outcomes(special_linear(2, norm(bound))), 10);
    EXPECT_EQ(outcomes(general_linear(3, max_entry(bound))), 10);
    EXPECT_EQ(outcomes(symplectic(4, norm(bound))), 10);
    EXPECT_EQ(outcomes(uniform(gamma0(11), norm(bound), {.words = true})), 10);
  }
  EXPECT_EQ(outcomes(special_linear(6, norm(1e6))), 10);
  EXPECT_EQ(outcomes(special_linear(3, unbounded(), {.method = "walk", .steps = 99})), 10);
  EXPECT_EQ(outcomes(general_linear(4, field("2^8"))), 10);
  EXPECT_EQ(outcomes(integer_matrices(3, norm(1e4))), 10);
  EXPECT_EQ(outcomes(mapping_classes(1, radius(20))), 10);
  EXPECT_EQ(outcomes(uniform(bianchi(1), norm(1e4))), 10);
  EXPECT_EQ(outcomes(uniform(triangle(2, 3, "inf"), norm(1e6))), 10);
  EXPECT_EQ(outcomes(real_special_linear(3, norm(10))), 10);
  EXPECT_EQ(outcomes(hyperbolic_points(3, radius(2))), 10);
  EXPECT_EQ(outcomes(unitary_symplectic(4)), 10);
  EXPECT_EQ(outcomes(special_orthogonal(70)), 10);
  EXPECT_EQ(outcomes(rational_orthogonal(3, denominator(1e6))), 10);
  EXPECT_EQ(outcomes(integer_orthogonal(12)), 10);
  EXPECT_EQ(outcomes(permutations(30)), 10);
}

TEST(Distribution, ABatchMayPassTheLastSampleNumber) {
  for (const auto& set : {special_linear(2, norm(1e9)), special_linear(3, norm(1e6)),
                          uniform(gamma0(11), norm(1e9))}) {
    Repeating late{{7, 0, ~std::uint64_t{0} - 49}};
    EXPECT_EQ(set(late, 100)[99], set.sample({.seed = 7, .start = 49})[0]);
  }
}

TEST(Distribution, ASeededBatchHoldsTheSamplesOfTheCommand) {
  const Samples<IntegerMatrix> samples =
      symplectic(4, norm("1e30")).sample({.seed = 1, .count = 3});
  static_assert(std::ranges::input_range<decltype(samples)>);
  const Batch batch = draw({.set = "Sp(4,Z)", .norm = "1e30"}, 3);
  std::size_t k = 0;
  for (const IntegerMatrix& matrix : samples) EXPECT_EQ(matrix, matrix_at(batch, k++));
  EXPECT_EQ(k, 3);
  EXPECT_THROW(static_cast<void>(samples[3]), Error);
  EXPECT_THROW(static_cast<void>(samples.word(0)), Error);
  EXPECT_EQ(symplectic(4, norm2(10)).count(), 16416);
}

TEST(Distribution, ValuesHaveTheTypeOfTheirFamily) {
  std::mt19937_64 generator(1);
  const RationalMatrix rotation = rational_special_orthogonal(3, denominator(1000))(generator);
  EXPECT_EQ(rotation * rotation.transposed(), RationalMatrix::identity(3));
  const ComplexMatrix u = special_unitary(2)(generator);
  EXPECT_NEAR(std::abs(u(0, 0) * u(1, 1) - u(0, 1) * u(1, 0) - 1.0), 0, 1e-14);
  Permutation images = permutations(3)(generator);
  std::ranges::sort(images);
  EXPECT_EQ(images, (Permutation{0, 1, 2}));
  for (const std::int64_t d : {2, 7}) {
    const ComplexMatrix a = Distribution<ComplexMatrix>(uniform(bianchi(d), norm(50)))(generator);
    EXPECT_NEAR(std::abs(a(0, 0) * a(1, 1) - a(0, 1) * a(1, 0) - 1.0), 0, 1e-10);
  }
  const auto precise = Distribution<Matrix<mpf_class>>(orthogonal(2, {.digits = 60}))(generator);
  const mpf_class error(precise(0, 0) * precise(0, 0) + precise(0, 1) * precise(0, 1) - 1, 300);
  EXPECT_LT(std::abs(error.get_d()), 1e-58);
  std::ostringstream text;
  text << IntegerMatrix{{1, -2}, {0, 1}};
  EXPECT_EQ(text.str(), "[[1, -2], [0, 1]]");
}

TEST(Distribution, ATypeThatCannotHoldTheEntriesIsRefused) {
  std::mt19937_64 generator(1);
  EXPECT_EQ(error_of([&] { Distribution<RealMatrix>(unitary(2))(generator); }),
            "these samples do not have entries of type double; ask for std::complex<double>");
  EXPECT_THROW(Distribution<RealMatrix>(special_linear(2, norm("1e400")))(generator), Error);
  EXPECT_THROW(uniform(hecke(5), norm("1e400"))(generator), Error);
  const Batch reals = draw({.set = "O(2)"}, 1);
  EXPECT_THROW(static_cast<void>(reals.integer(0, 0)), Error);
  EXPECT_THROW(static_cast<void>(reals.real(1, 0)), Error);
}

TEST(Distribution, ErrorsNameArguments) {
  EXPECT_EQ(error_of([] { special_linear(2, max_entry(-1)); }),
            "max_entry must not be negative, but is '-1'");
  for (const std::string& message :
       {error_of([] { special_linear(2, norm(1)); }), error_of([] { symplectic(4, radius(1)); }),
        error_of([] { special_linear(400, norm(1e6)); }), error_of([] { orthogonal(-1); }),
        error_of([] { special_linear(2, field(7), {.method = "walk"}); }),
        error_of([] { static_cast<void>(orthogonal(2).count()); })}) {
    EXPECT_NE(message, "no error");
    EXPECT_EQ(message.find("--"), std::string::npos) << message;
  }
}

TEST(Number, AnAssignedNumberBecomesItsDigits) {
  Request request{.set = "SL(2,Z)"};
  request.norm2 = 50;
  EXPECT_EQ(request.norm2, "50");
  EXPECT_EQ(count(request), 308);
  request.norm2 = 50.5;
  EXPECT_EQ(count(request), 308);
  request.norm2 = mpz_class(7) * 7 + 1;
  EXPECT_EQ(request.norm2, "50");
  EXPECT_EQ(Number(mpq_class(15, 2)), "15/2");
  EXPECT_EQ(Number(0), "0");
  EXPECT_EQ(Number(std::uint8_t{50}), "50");
  EXPECT_EQ(Number(1e30), "1e+30");
  EXPECT_EQ(Number(-(__int128{1} << 100) + 5), "-1267650600228229401496703205371");
  request.norm2 = '5';
  EXPECT_EQ(request.norm2, "5");
}

TEST(Json, AnyBytesGiveAValidString) {
  EXPECT_EQ(json_string("a\"\\\n\x01 \u221a\U0001F600"),
            "\"a\\\"\\\\\\n\\u0001 \u221a\U0001F600\"");
  for (const char* broken : {"\xff", "\x80", "\xe2"}) EXPECT_EQ(json_string(broken), "\"\uFFFD\"");
  EXPECT_EQ(json_string("\xc0\x80"), "\"\uFFFD\uFFFD\"");
  EXPECT_EQ(json_string("\xed\xa0\x80"), "\"\uFFFD\uFFFD\uFFFD\"");
}

}  // namespace
}  // namespace matpick::test
