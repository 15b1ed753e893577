// Real balls and densities.
#include <gtest/gtest.h>

#include <cmath>

#include "matpick/density.hpp"
#include "matpick/sample.hpp"
#include "support/sampling.hpp"

namespace matpick::test {
namespace {

TEST(RealBall, RadiusAndHeightHaveTheirLaws) {
  for (const std::optional<std::uint64_t> digits : {std::optional<std::uint64_t>{}, {40}}) {
    const Batch batch = draw({.set = "R^3", .norm = "2", .digits = digits}, digits ? 3000 : 100000);
    std::vector<double> radii;
    std::vector<double> heights;
    for (std::size_t k = 0; k < batch.count; ++k) {
      const double r = std::hypot(batch.real(k, 0), batch.real(k, 1), batch.real(k, 2));
      radii.push_back(r * r * r / 8);
      heights.push_back((1 + batch.real(k, k % 3) / r) / 2);  // Uniform, by Archimedes.
    }
    EXPECT_GT(uniform_on_unit_interval(radii), significance);
    EXPECT_GT(uniform_on_unit_interval(heights), significance);
  }
}

TEST(RealBall, MoreDigitsRefineTheSamePoint) {
  const Batch coarse = draw({.set = "R^2", .norm = "1e500", .digits = 30}, 1);
  const Batch fine = draw({.set = "R^2", .norm = "1e500", .digits = 300}, 1);
  EXPECT_EQ(coarse.decimals[0].substr(0, 26), fine.decimals[0].substr(0, 26));
  EXPECT_GT(fine.decimals[0].size(), 300U);
}

double density_fit(const Sampler& sampler, const RealFunction& distribution) {
  std::vector<double> values = sample(sampler, {.seed = 1, .count = 10000}).reals;
  for (double& value : values) value = distribution(value);
  return uniform_on_unit_interval(values);
}

TEST(GenRandom, FollowsADensityWithOrWithoutItsAntiderivative) {
  const auto hyperbolic = [](double r) { return (std::cosh(r) - 1) / (std::cosh(3.0) - 1); };
  const auto given = make_antiderivative_sampler([](double r) { return std::cosh(r); }, 3);
  const auto integrated = make_density_sampler([](double r) { return std::sinh(r); }, 3);
  EXPECT_GT(density_fit(*given, hyperbolic), significance);
  EXPECT_NEAR(sample(*given, {.seed = 4}).reals[0], sample(*integrated, {.seed = 4}).reals[0],
              1e-11);
  EXPECT_EQ(given->plan().guarantee, Guarantee::exact);
  EXPECT_EQ(integrated->plan().guarantee, Guarantee::heuristic);
  EXPECT_LT(density_fit(*make_density_sampler([](double r) { return r * r; }, 3), hyperbolic),
            significance);
}

TEST(GenRandom, HandlesAPoleAndAJump) {
  EXPECT_GT(density_fit(*make_density_sampler([](double x) { return 1 / std::sqrt(x); }, 1),
                        [](double x) { return std::sqrt(x); }),
            significance);
  EXPECT_GT(density_fit(*make_density_sampler([](double x) { return x < 0.3 ? 0 : 1; }, 1),
                        [](double x) { return (x - 0.3) / 0.7; }),
            significance);
}

TEST(GenRandom, RefusesWhatIsNoDensity) {
  EXPECT_THROW(make_density_sampler([](double x) { return x - 0.5; }, 1), Error);
  EXPECT_THROW(make_density_sampler([](double x) { return 1 / x; }, 1), Error);
  EXPECT_THROW(make_density_sampler([](double) { return 0; }, 1), Error);
  EXPECT_THROW(make_antiderivative_sampler([](double x) { return x; }, -1), Error);
}

}  // namespace
}  // namespace matpick::test
