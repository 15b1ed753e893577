// The tails and the tests on their own, against exact values and simulation.
#include "audit/distributions.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

#include "audit/frequencies.hpp"
#include "audit/tally.hpp"
#include "core/random/bit_source.hpp"

namespace matpick::auditing {
namespace {

TEST(AuditLaws, TailsHaveTheirExactValues) {
  EXPECT_NEAR(beta_cdf(0.3, 0.5, 0.5), 2 * std::asin(std::sqrt(0.3)) / std::numbers::pi, 1e-10);
  EXPECT_NEAR(beta_cdf(0.01, 1, 400), 1 - std::pow(0.99, 400), 1e-10);
  EXPECT_NEAR(binomial_tail(99, 100, 0.5) / std::ldexp(101, -100), 1, 1e-9);
  EXPECT_NEAR(binomial_tail(1, 10, 0.5), 1023.0 / 1024, 1e-9);
  EXPECT_NEAR(binomial_tail(500'000'001, 1'000'000'001, 0.5), 0.5, 1e-4);
  EXPECT_NEAR(poisson_tail(2, 1e-9) / 5e-19, 1, 1e-6);
  EXPECT_NEAR(poisson_tail(2, 3), 1 - 4 * std::exp(-3), 1e-8);
  EXPECT_NEAR(skewed_tail(5, 2), std::exp(-6), 1e-9);  // The exponential law.
  EXPECT_NEAR(repeats_tail(1, 23, 365), 0.507297, 1e-6);
  EXPECT_NEAR(repeats_tail(9, 10, 2), 1.0 / 512, 1e-12);
}

/// Expects p-values below 0.01 to come at about that rate, or somewhat less.
template <typename PValue>
void expect_calibrated(const PValue& p_value) {
  constexpr int trials = 3000;
  int alarms = 0;
  for (int trial = 0; trial < trials; ++trial) {
    BitSource source(9, trial);
    alarms += p_value(source) < 0.01 ? 1 : 0;
  }
  EXPECT_GE(alarms, 5);
  EXPECT_LE(alarms, 55);
}

TEST(AuditLaws, TheWholeSetTestKeepsItsLevel) {
  for (const auto& [size, draws] : {std::pair{6, 100}, {100, 60}, {300, 400}}) {
    expect_calibrated([size = size, draws = draws](BitSource& source) {
      Frequencies frequencies;
      for (int k = 0; k < draws; ++k) frequencies.add(mix(1, source.below(size)));
      return frequencies.test_whole_set(size).p_value;
    });
  }
}

TEST(AuditLaws, CombinedPValuesKeepTheirLevel) {
  const Statistic statistic{.kind = Statistic::Kind::p_value};
  expect_calibrated([&](BitSource& source) {
    Tally tally(statistic);
    for (int k = 0; k < 10; ++k) tally.add(source.unit());
    return tally.test().value_or(AuditTest()).p_value;
  });
}

TEST(AuditLaws, TestsOnCellsKeepTheirLevel) {
  const Statistic unit;
  expect_calibrated([&](BitSource& source) {
    Tally tally(unit);
    for (int k = 0; k < 200; ++k) tally.add(source.unit());
    return tally.test().value_or(AuditTest()).p_value;
  });
  // Few distinct values, which one of the two lists has with the noise of rounding.
  expect_calibrated([&](BitSource& source) {
    std::vector<double> noisy(80);
    std::vector<double> exact(120);
    for (double& value : noisy)
      value = std::floor(7 * source.unit()) / 7 + (source.unit() - 0.5) / 1e6;
    for (double& value : exact) value = std::floor(7 * source.unit()) / 7;
    return compare_values(noisy, exact, 1e-6).value_or(AuditTest()).p_value;
  });
}

}  // namespace
}  // namespace matpick::auditing
