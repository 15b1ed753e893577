#include <complex>
#include <numeric>

#include "groups/higher_rank/minkowski.hpp"
#include "matpick/sets.hpp"
#include "matpick/symmetric_spaces.hpp"
#include "support/matrices.hpp"
#include "symplectic/checks.hpp"

namespace matpick::test {
namespace {

RationalMatrix random_gram(BitSource& source, std::size_t size, std::uint64_t range) {
  while (true) {
    RationalMatrix basis(size, size);
    for (mpq_class& x : basis.entries()) x = mpq_class(source.below(2 * range + 1)) - range;
    RationalMatrix gram = basis * basis.transposed();
    if (is_positive_definite(gram)) return gram;
  }
}

SiegelPoint random_siegel_point(BitSource& source, std::size_t genus) {
  SiegelPoint z{random_gram(source, genus, 1000), random_gram(source, genus, 1000)};
  for (mpq_class& x : z.real.entries()) x /= 100'003;
  for (mpq_class& y : z.imaginary.entries()) y /= 10'000'019;
  return z;
}

RationalMatrix far_element(const std::string& set, std::uint64_t seed) {
  return to_rational(
      matrix_at(draw({.set = set, .norm = "1e30", .method = "mcmc", .steps = 3000}, 1, seed), 0));
}

/// Calls `visit` with every vector whose entries are at most `reach`.
void for_each_vector(std::size_t size, int reach,
                     const std::function<void(const std::vector<int>&)>& visit) {
  std::vector<int> x(size, -reach);
  for (std::size_t i = 0; i < size;) {
    visit(x);
    for (i = 0; i < size && x[i]++ == reach; ++i) x[i] = -reach;
  }
}

/// The definition, on small coefficients.
bool is_minkowski(const RationalMatrix& gram, int reach) {
  const std::size_t size = gram.rows();
  std::vector<double> entries;
  for (const mpq_class& entry : gram.entries()) entries.push_back(entry.get_d());
  bool holds = true;
  for_each_vector(size, reach, [&](const std::vector<int>& x) {
    double norm2 = 0;
    for (std::size_t i = 0; i < size * size; ++i) norm2 += x[i / size] * x[i % size] * entries[i];
    int divisor = 0;
    for (std::size_t k = size; k-- > 0;) {
      divisor = std::gcd(divisor, x[k]);
      if (divisor == 1 && norm2 < entries[k * size + k] * (1 - 1e-12)) holds = false;
    }
  });
  return holds;
}

bool is_lll_reduced(RationalMatrix a) {
  for (std::size_t k = 0; k + 1 < a.rows(); ++k) {
    if (a(k + 1, k + 1) < a(k, k) * 99 / 100) return false;
    for (std::size_t i = k + 1; i < a.rows(); ++i) {
      const mpq_class coefficient = a(i, k) / a(k, k);
      if (2 * abs(coefficient) > 1) return false;
      for (std::size_t j = k + 1; j < a.rows(); ++j) a(i, j) -= coefficient * a(k, j);
    }
  }
  return true;
}

TEST(Minkowski, MeetsTheDefinition) {
  BitSource source(1, 0);
  for (std::size_t size = 1; size <= 7; ++size) {
    for (int round = 0; round < (size <= 5 ? 60 : 6); ++round) {
      const RationalMatrix gram = random_gram(source, size, round % 2 == 0 ? 2 : 1000);
      const auto [matrix, point] = minkowski_reduce(gram);
      ASSERT_EQ(determinant(matrix), 1);
      ASSERT_TRUE(act(to_rational(matrix), gram) == point);
      ASSERT_TRUE(is_minkowski(point, 2)) << size << " " << round;
    }
  }
  EXPECT_FALSE(is_minkowski({{4, -2, -1}, {-2, 4, -2}, {-1, -2, 4}}, 1));
}

TEST(Minkowski, ItsCertificateIsTheDefinition) {
  BitSource source(2, 0);
  for (int round = 0; round < 600; ++round) {
    RationalMatrix gram(4, 4);
    for (std::size_t i = 0; i < 4; ++i) {
      gram(i, i) = 1'000'000 + 50'000 * i + source.below(60'000);
      for (std::size_t j = 0; j < i; ++j)
        gram(i, j) = gram(j, i) = mpq_class(source.below(1'100'000)) - 550'000;
    }
    if (!is_positive_definite(gram)) continue;
    ASSERT_EQ(higher_rank::is_clearly_minkowski(FractionMatrix::of(gram).numerator, 60),
              is_minkowski(gram, 2));
  }
}

TEST(Minkowski, FindsTheSameLengthsFromFarAway) {
  BitSource source(3, 0);
  for (const std::size_t size : {4, 6, 12}) {
    RationalMatrix stretch = RationalMatrix::identity(size);
    stretch(0, 0) = stretch(1, 1) = mpq_class(1, ten_to(size == 12 ? 0 : 150));
    const RationalMatrix gram = act(stretch, random_gram(source, size, 1000));
    const RationalMatrix far = act(far_element("Sp(" + std::to_string(size) + ",Z)", size), gram);
    const RationalMatrix a = minkowski_reduce(gram).point;
    const RationalMatrix b = minkowski_reduce(far).point;
    for (std::size_t i = 0; i < size; ++i) EXPECT_EQ(a(i, i), b(i, i));
  }
}

TEST(Lll, MeetsTheDefinition) {
  BitSource source(4, 0);
  for (const std::size_t size : {2, 6, 20}) {
    const RationalMatrix gram =
        act(far_element("Sp(" + std::to_string(size) + ",Z)", 1), random_gram(source, size, 50));
    const auto [matrix, point] = lll_reduce(gram);
    EXPECT_EQ(determinant(matrix), 1);
    EXPECT_TRUE(act(to_rational(matrix), gram) == point);
    EXPECT_TRUE(is_lll_reduced(point));
    EXPECT_FALSE(is_lll_reduced(gram));
    const FractionMatrix own{GramLattice::reduced(FractionMatrix::of(gram).numerator).gram()};
    EXPECT_TRUE(is_lll_reduced(own.to_rational()));
  }
}

void expect_reduced_block(const SiegelPoint& given, const Reduced<SiegelPoint>& result) {
  EXPECT_TRUE(keeps_form(result.matrix));
  EXPECT_TRUE(act(to_rational(result.matrix), given) == result.point);
  const auto& [x, y] = result.point;
  for (const mpq_class& entry : x.entries()) EXPECT_LE(2 * abs(entry), 1);
  EXPECT_GE(x(0, 0) * x(0, 0) + y(0, 0) * y(0, 0), 1);
  EXPECT_TRUE(is_lll_reduced(y));
}

/// Siegel's definition: no element of the group raises det Y.
TEST(Gottschling, NoSmallElementRaisesThePoint) {
  const std::vector<Key> elements = symplectic_ball(4, 10);
  BitSource source(5, 0);
  for (int round = 0; round < 150; ++round) {
    const SiegelPoint given = random_siegel_point(source, 2);
    const auto result = siegel_reduce(given);
    expect_reduced_block(given, result);
    const auto& [x, y] = result.point;
    EXPECT_TRUE(0 <= y(0, 1) && 2 * y(0, 1) <= y(0, 0) && y(0, 0) <= y(1, 1));
    Matrix<std::complex<double>> z(2, 2);
    for (std::size_t i = 0; i < 4; ++i)
      z.entries()[i] = {x.entries()[i].get_d(), y.entries()[i].get_d()};
    for (const Key& g : elements) {
      const auto entry = [&](std::size_t i, std::size_t j) {
        const auto at = [&](std::size_t k) { return static_cast<double>(g[8 + 4 * i + k]); };
        return at(0) * z(0, j) + at(1) * z(1, j) + at(2 + j);
      };
      ASSERT_GT(std::norm(entry(0, 0) * entry(1, 1) - entry(0, 1) * entry(1, 0)), 1 - 1e-9);
    }
  }
}

TEST(Gottschling, GivesOnePointForAnOrbit) {
  BitSource source(6, 0);
  for (std::uint64_t round = 0; round < 40; ++round) {
    const std::size_t genus = 1 + round % 2;
    const SiegelPoint given = random_siegel_point(source, genus);
    const SiegelPoint reduced = siegel_reduce(given).point;
    EXPECT_TRUE(
        siegel_reduce(act(far_element(genus == 1 ? "Sp(2,Z)" : "Sp(4,Z)", round), given)).point ==
        reduced);
    EXPECT_TRUE(siegel_reduce(reduced).matrix == IntegerMatrix::identity(2 * genus));
  }
}

TEST(SymplecticLll, ReducesInAnyGenus) {
  BitSource source(7, 0);
  for (const std::size_t genus : {1, 2, 3, 6}) {
    const SiegelPoint given = act(far_element("Sp(" + std::to_string(2 * genus) + ",Z)", genus),
                                  random_siegel_point(source, genus));
    expect_reduced_block(given, lll_reduce(given));
  }
}

TEST(SymmetricSpaces, HaveTheKnownDistancesAndAction) {
  const RationalMatrix one = RationalMatrix::identity(3);
  const RationalMatrix other{{4, 0, 0}, {0, 2, 0}, {0, 0, mpq_class(1, 8)}};
  EXPECT_DOUBLE_EQ(distance(one, other, 1), 6 * std::log(2));
  EXPECT_DOUBLE_EQ(distance(other, one), std::sqrt(14) * std::log(2));
  EXPECT_DOUBLE_EQ(distance(one, other, INFINITY), 3 * std::log(2));
  EXPECT_EQ(distance(other, other), 0);
  const SiegelPoint i{{{0}}, {{1}}};
  const SiegelPoint z{{{3}}, {{2}}};
  EXPECT_DOUBLE_EQ(distance(i, z, INFINITY), std::acosh(1 + 10.0 / 4));
  // (2z + 1)/(z + 1) = (9 + i/2)/5.
  EXPECT_TRUE(act(RationalMatrix{{2, 1}, {1, 1}}, z) ==
              (SiegelPoint{{{mpq_class(9, 5)}}, {{mpq_class(1, 10)}}}));
}

TEST(SymmetricSpaces, TheGroupsKeepDistances) {
  BitSource source(8, 0);
  const RationalMatrix g = far_element("Sp(6,Z)", 1);
  const RationalMatrix a = random_gram(source, 6, 9);
  const RationalMatrix b = random_gram(source, 6, 9);
  EXPECT_NEAR(distance(act(g, a), act(g, b), 3), distance(a, b, 3), 1e-13);
  const SiegelPoint z = random_siegel_point(source, 3);
  const SiegelPoint w = random_siegel_point(source, 3);
  EXPECT_NEAR(distance(act(g, z), act(g, w)), distance(z, w), 1e-13);
  const RationalMatrix rounded =
      to_rational(real_matrix_at(draw({.set = "Sp(6,R)", .norm = "4"}, 1), 0));
  EXPECT_NEAR(distance(act(rounded, z), act(rounded, w)), distance(z, w), 1e-6);
}

TEST(SymmetricSpaces, RefuseWhatIsNotAPoint) {
  const RationalMatrix one = RationalMatrix::identity(2);
  const RationalMatrix singular{{1, 1}, {1, 1}};
  EXPECT_MENTIONS(error_of([&] { distance(one, singular); }), "not positive definite");
  EXPECT_MENTIONS(error_of([&] { distance(one, one, 0.5); }), "at least 1");
  EXPECT_MENTIONS(error_of([&] { act(singular, one); }), "invertible");
  EXPECT_MENTIONS(error_of([&] { act(singular, SiegelPoint{{{0}}, {{1}}}); }), "symplectic");
  EXPECT_MENTIONS(error_of([&] { act(one, SiegelPoint{one, one}); }), "4 rows");
  EXPECT_MENTIONS(error_of([] { minkowski_reduce({}); }), "symmetric");
}

TEST(ReduceVerb, MovesGramAndSiegelMatrices) {
  EXPECT_MENTIONS(reduce({.set = "SL(2,Z)"}, "[[5,8],[8,13]]"), "\"point\": [[1,0],[0,1]]");
  EXPECT_MENTIONS(reduce({.set = "GL(2,Z)", .method = "lll"}, "1/3 1; 1 7/2"),
                  "[[\"1/3\",0],[0,\"1/2\"]]");
  EXPECT_MENTIONS(reduce({.set = "SL(2,Z)", .digits = 5}, "[[1,1],[1,1+sqrt(2)]]"), "1.4142]]");
  EXPECT_MENTIONS(reduce({.set = "Sp(4,Z)"}, "[[3+i/2,0],[0,i]]"), "[[[0,1],[0,0]],[[0,0],[0,2]]]");
  EXPECT_EQ(reduce({.set = "Sp(2,Z)"}, "0.3+0.01i"), reduce({.set = "SL(2,Z)"}, "0.3+0.01i"));
}

TEST(ReduceVerb, RefusesClearly) {
  const auto refusal_of = [](const Request& group, const char* point) {
    return error_of([&] { reduce(group, point); });
  };
  EXPECT_MENTIONS(refusal_of({.set = "SL(2,Z)"}, "[[1,2],[2,1]]"), "not positive definite");
  EXPECT_MENTIONS(refusal_of({.set = "SL(2,Z)"}, "[[1,sqrt(2)],[sqrt(2),2]]"),
                  "not positive definite");
  EXPECT_MENTIONS(refusal_of({.set = "SL(2,Z)"}, "[[2,1],[0,2]]"), "not a symmetric");
  EXPECT_MENTIONS(refusal_of({.set = "SL(2,Z)"}, "[[i,0],[0,i]]"), "Sp(2n,Z)");
  EXPECT_MENTIONS(refusal_of({.set = "SL(3,Z)"}, "[[1,0],[0,1]]"), "size 3");
  EXPECT_MENTIONS(refusal_of({.set = "Sp(4,Z)"}, "[[i,0],[0,-i]]"), "not positive definite");
  EXPECT_MENTIONS(refusal_of({.set = "Sp(3,Z)"}, "[[i]]"), "even size");
  EXPECT_MENTIONS(
      refusal_of({.set = "Sp(6,Z)", .method = "gottschling"}, "[[i,0,0],[0,i,0],[0,0,i]]"), "lll");
}

}  // namespace
}  // namespace matpick::test
