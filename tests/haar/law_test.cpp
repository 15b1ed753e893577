// Haar samples have the known trace moments and densities of eigenangles.
#include <gtest/gtest.h>

#include <algorithm>
#include <functional>
#include <numbers>

#include "haar_support.hpp"
#include "support/sampling.hpp"

namespace matpick::test {
namespace {

using std::numbers::pi;

/// The traces of a matrix and of its square.
using TraceStatistic = std::function<double(Complex, Complex)>;

/// The p-value that the statistic has that mean.
double has_mean(const Sample& sample, double mean, const TraceStatistic& statistic) {
  return mean_fits(sample, mean, [&](const ComplexMatrix& m) {
    Complex second = 0;
    for (std::size_t i = 0; i < m.rows(); ++i) {
      for (std::size_t j = 0; j < m.rows(); ++j) second += m(i, j) * m(j, i);
    }
    return statistic(trace_of(m), second);
  });
}

/// The least p-value of E tr = 0, E |tr|² = 1, and the given E tr M² and E |tr|⁴.
double trace_moments(const Sample& sample, double of_square, double fourth) {
  return std::min(
      {has_mean(sample, 0, [](Complex t, Complex) { return t.real() + t.imag(); }),
       has_mean(sample, 1, [](Complex t, Complex) { return std::norm(t); }),
       has_mean(sample, of_square, [](Complex, Complex s) { return s.real(); }),
       has_mean(sample, fourth, [](Complex t, Complex) { return std::norm(t) * std::norm(t); })});
}

TEST(HaarLaw, TraceMoments) {
  struct Case {
    const char* set;
    std::size_t count;
    double of_square;
    double fourth;
  };
  for (const Case& c : std::vector<Case>{{"O(2)", 20000, 1, 3},
                                         {"O(3)", 20000, 1, 3},
                                         {"SO(3)", 20000, 1, 3},
                                         {"SO(4)", 20000, 1, 4},
                                         {"O(10)", 5000, 1, 3},
                                         {"U(2)", 20000, 0, 2},
                                         {"SU(2)", 20000, -1, 2},
                                         {"SU(3)", 20000, 0, 2},
                                         {"USp(2)", 20000, -1, 2},
                                         {"USp(4)", 20000, -1, 3},
                                         {"SO(70)", 600, 1, 3},
                                         {"U(66)", 500, 0, 2},
                                         {"USp(130)", 300, -1, 3}}) {
    EXPECT_GT(trace_moments(haar_sample(c.set, c.count), c.of_square, c.fourth), significance)
        << c.set;
  }
}

TEST(HaarLaw, TraceMomentsAtManyDigits) {
  const auto sample = [](const char* set) {
    return complex_matrices(draw({.set = set, .digits = 20}, 1500));
  };
  EXPECT_GT(trace_moments(sample("O(3)"), 1, 3), significance);
  EXPECT_GT(trace_moments(sample("U(2)"), 0, 2), significance);
  EXPECT_GT(trace_moments(sample("USp(4)"), -1, 3), significance);
}

TEST(HaarLaw, CubeOfTheTraceTellsSU3FromU3) {
  const auto cube = [](Complex t, Complex) { return (t * t * t).real(); };
  EXPECT_GT(has_mean(haar_sample("SU(3)", 5000), 1, cube), significance);
  EXPECT_GT(has_mean(haar_sample("U(3)", 5000), 0, cube), significance);
}

/// A term coefficient · cos(frequency · θ) of a density.
struct Wave {
  double frequency;
  double coefficient;
};

/// The p-value that one eigenangle of each matrix, other than 0 and π, has a density proportional
/// to 1 + the waves.
double eigenangles_fit(const Sample& sample, const std::vector<Wave>& waves) {
  BitSource source(7, 0);
  std::vector<double> ranks;
  for (const ComplexMatrix& m : sample) {
    std::vector<Complex> values = eigenvalues(m);
    std::erase_if(values, [](Complex z) { return std::abs(z.imag()) < 1e-12; });
    const double angle = std::arg(values[source.below(values.size())]);
    double area = angle + pi;
    for (const auto [k, c] : waves) area += c * std::sin(k * angle) / k;
    ranks.push_back(area / (2 * pi));
  }
  return uniform_on_unit_interval(ranks);
}

TEST(HaarLaw, EigenanglesHaveWeylsDensities) {
  const std::vector<std::pair<std::string, std::vector<Wave>>> cases = {
      {"U(1)", {}},
      {"U(4)", {}},
      {"SO(2)", {}},
      {"SU(2)", {{2, -1}}},
      {"SU(3)", {{3, 2.0 / 3}}},
      {"SO(3)", {{1, -1}}},
      {"SO(4)", {{2, 0.5}}},
      {"SO(5)", {{1, -0.5}, {3, -0.5}}},
      {"O(3)", {}},
      {"USp(4)", {{2, -0.5}, {4, -0.5}}},
      {"USp(6)", {{2, -1.0 / 3}, {4, -1.0 / 3}, {6, -1.0 / 3}}}};
  for (const auto& [set, waves] : cases) {
    EXPECT_GT(eigenangles_fit(haar_sample(set, 8000), waves), significance) << set;
  }
}

TEST(HaarLaw, ReflectionsOfO4HaveTheDensityOfUSp2) {
  Sample sample = haar_sample("O(4)", 8000);
  std::erase_if(sample, [](const ComplexMatrix& m) { return determinant_of(m).real() > 0; });
  EXPECT_GT(eigenangles_fit(sample, {{2, -1}}), significance);
}

TEST(HaarLaw, BothComponentsAreEquallyLikely) {
  for (const char* set : {"O(1)", "O(2)", "O(5)"}) {
    std::vector<double> counts(2);
    for (const auto& m : haar_sample(set, 4000)) ++counts[determinant_of(m).real() > 0 ? 1 : 0];
    EXPECT_GT(counts_fit(counts, {1, 1}), significance) << set;
  }
}

TEST(HaarLaw, LeavingOutTheCorrectionIsCaught) {
  EXPECT_LT(trace_moments(without_phases<1>(10, 10, 600), 1, 3), significance);
  EXPECT_LT(trace_moments(without_phases<2>(10, 10, 600), 0, 2), significance);
  EXPECT_LT(eigenangles_fit(without_phases<1>(3, 3, 8000), {}), significance);
  EXPECT_LT(eigenangles_fit(without_phases<2>(4, 4, 8000), {}), significance);
}

}  // namespace
}  // namespace matpick::test
