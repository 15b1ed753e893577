#include "congruence/brute_force.hpp"
#include "core/random/bit_source.hpp"
#include "matpick/modular.hpp"
#include "matpick/sets.hpp"
#include "support/matrices.hpp"

namespace matpick::test {
namespace {

/// The domain holds one point of each orbit, so this fixes the answer.
void expect_reduces(mpq_class x, mpq_class y) {
  x.canonicalize();
  y.canonicalize();
  const auto [m, u, v] = reduce_modular(x, y);
  ASSERT_EQ(determinant(m), 1);
  // (u + iv)(cz + d) = az + b.
  const mpq_class re = m(1, 0) * x + m(1, 1);
  const mpq_class im = m(1, 0) * y;
  ASSERT_TRUE(u * re - v * im == m(0, 0) * x + m(0, 1));
  ASSERT_TRUE(u * im + v * re == m(0, 0) * y);
  ASSERT_TRUE(2 * u >= -1 && 2 * u < 1);
  const mpq_class size = u * u + v * v;
  ASSERT_TRUE(size > 1 || (size == 1 && u <= 0));
}

TEST(Reduce, AGridThatMeetsEveryEdge) {
  for (const int scale : {2, 10, 26}) {
    for (int x = -40; x <= 40; ++x) {
      for (int y = 1; y <= 30; ++y) expect_reduces({x, scale}, {y, scale});
    }
  }
}

TEST(Reduce, APointOfTheDomainStaysWhereItIs) {
  EXPECT_TRUE(reduce_modular(0, 1).matrix == IntegerMatrix::identity(2));
  EXPECT_TRUE(reduce_modular({-5, 13}, {12, 13}).matrix == IntegerMatrix::identity(2));
}

TEST(Reduce, HoweverNearTheAxis) {
  BitSource source(1, 0);
  for (const unsigned bits : {30, 64, 130, 1000, 11'990, 12'010, 30'000, 100'000}) {
    const mpz_class scale = power(2, bits);
    mpz_class x;
    source.below(scale, x);
    expect_reduces({x, scale}, {1, scale});
    expect_reduces({-x * 1000, scale + 1}, {1, scale * scale});
    // Deep in a cusp, at a cusp, and far along the axis.
    expect_reduces(mpq_class(22, 7) + mpq_class(1, power(3, bits / 4)), {1, scale});
    expect_reduces({22, 7}, {1, scale});
    expect_reduces({x, 3}, {1, 7});
  }
  mpz_class larger;
  mpz_class smaller;
  mpz_fib2_ui(larger.get_mpz_t(), smaller.get_mpz_t(), 40'000);
  expect_reduces({smaller, larger}, {1, larger * larger});
}

std::string reduced(const std::string& point) {
  std::string json = reduce({.set = "SL(2,Z)", .digits = 6}, point);
  std::erase_if(json, [](char c) { return c == ' ' || c == '\n'; });
  return json;
}

void expect_in(const std::string& text, const std::string& part) {
  EXPECT_NE(text.find(part), std::string::npos) << text;
}

TEST(Reduce, PointsAsPeopleWriteThem) {
  const std::string answer = reduced("0.3+0.01i");
  expect_in(answer, R"("exact_point":["3/10",1])");
  for (const std::string same : {"3/10+i/100", "[0.3, 1e-2]", "0.3,0.01", "(0.3+0.01j)",
                                 "0.3 + 0.01*I", "(0.3, 0.01)", "(1+2)/10, sqrt(1e-4)"}) {
    EXPECT_EQ(reduced(same), answer) << same;
  }
}

TEST(Reduce, IrrationalPointsOnTheEdges) {
  for (const std::string corner : {"(1+sqrt(-3))/2", "exp(2*pi*i/3)", "(5+sqrt(-3))/14"}) {
    expect_in(reduced(corner), "[-0.500000,0.866025]");
  }
  expect_in(reduced("exp(2*pi*i/5)"), "[-0.309017,0.951057]");
  expect_in(reduced("7+i/sqrt(2)"), "[0,1.41421]");
}

TEST(Reduce, AnIrrationalPointAgreesWithItsDigits) {
  const std::string digits = mpz_class(sqrt(2 * power(10, 6000))).get_str();
  const std::string rational = reduced(digits + "e-3000+1e-2000i");
  const std::string irrational = reduced("sqrt(2)+1e-2000i");
  expect_in(rational, irrational.substr(0, irrational.size() - 1));
}

TEST(Reduce, ARealPartFarSmallerThanTheHeight) {
  const std::string digits = mpz_class(sqrt(2 * power(10, 6000))).get_str();
  const std::string irrational = reduced("sqrt(2)*1e-5000+1e-3000i");
  expect_in(reduced(digits + "e-8000+1e-3000i"), irrational.substr(0, irrational.size() - 1));
}

TEST(Reduce, RefusesPointsOutsideThePlane) {
  for (const std::string point : {"0.3", "0.3-0.01i", "sqrt(2)", "pi-i", "[1, 0]", "exp(pi*i)"}) {
    expect_in(error_of([&] { reduced(point); }), "real axis");
  }
  for (const std::string point :
       {"", ",", "banana", "1/0+i", "log(0)+i", "i*exp(-10^12)", "[0.3,0.01]*2"}) {
    EXPECT_THROW(reduced(point), Error) << point;
  }
  EXPECT_THROW(reduce_modular(1, 0), Error);
}

}  // namespace
}  // namespace matpick::test
