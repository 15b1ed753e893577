#include "audit/distributions.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include "core/arithmetic/arb_real.hpp"
#include "core/arithmetic/tails.hpp"
#include "matpick/monitor.hpp"

#include MATPICK_ARB_HEADER(arb_hypgeom.h)

namespace matpick::auditing {
namespace {

/// std::lgamma writes a global sign, so two audits could not run at once.
double log_gamma(double x) {
  int sign = 0;
  return lgamma_r(x, &sign);
}

}  // namespace

double beta_cdf(double x, double a, double b) {
  if (x <= 0 || x >= 1) return x <= 0 ? 0 : 1;
  if (x > 0.5) return 1 - beta_cdf(1 - x, b, a);
  ArbReal result;
  for (Precision precision = 64;; precision *= 2) {
    check_cancelled();
    arb_hypgeom_beta_lower(result.get(), ArbReal(a, precision).get(), ArbReal(b, precision).get(),
                           ArbReal(x, precision).get(), /*regularized=*/1, precision);
    if (mag_cmp_2exp_si(arb_radref(result.get()), -36) < 0) return result.to_double();
  }
}

double binomial_tail(double least, double trials, double chance) {
  if (least <= 0 || least > trials) return least <= 0 ? 1 : 0;
  if (least < trials * chance) return 1 - binomial_tail(trials - least + 1, trials, 1 - chance);
  double term =
      std::exp(log_gamma(trials + 1) - log_gamma(least + 1) - log_gamma(trials - least + 1) +
               least * std::log(chance) + (trials - least) * std::log1p(-chance));
  double sum = 0;
  for (double k = least; term > 1e-12 * sum; ++k) {
    sum += term;
    term *= (trials - k) * chance / ((k + 1) * (1 - chance));
  }
  return std::min(sum, 1.0);
}

double poisson_tail(double least, double mean) {
  if (least <= 0 || mean <= 0) return least <= 0 ? 1 : 0;
  if (least <= mean) return 1 - chi_square_tail(2 * mean, 2 * least);
  double term = std::exp(least * std::log(mean) - mean - log_gamma(least + 1));
  double sum = 0;
  for (double k = least + 1; term > 1e-12 * sum; term *= mean / k++) sum += term;
  return std::min(sum, 1.0);
}

double skewed_tail(double z, double skewness) {
  if (skewness < 0.01) return std::erfc(z / std::numbers::sqrt2) / 2;
  const double degrees = 8 / (skewness * skewness);
  const double statistic = degrees + z * std::sqrt(2 * degrees);
  return statistic <= 0 ? 1 : chi_square_tail(statistic, degrees);
}

double repeats_tail(std::uint64_t repeats, std::uint64_t draws, double size) {
  constexpr std::uint64_t most_exact_draws = 5000;
  const auto n = static_cast<double>(draws);
  if (repeats == 0) return 1;
  if (draws > most_exact_draws) {
    // The repeats are a sum of independent trials, so Poisson's tail errs on the safe side.
    const double mean =
        size > 1e6 * n ? n * (n - 1) / 2 / size : n + size * std::expm1(n * std::log1p(-1 / size));
    return poisson_tail(static_cast<double>(repeats), mean);
  }
  std::vector<double> chance(repeats + 1);  // By the number of repeats; the last means "or more".
  chance[0] = 1;
  for (std::uint64_t done = 1; done < draws; ++done) {
    for (std::uint64_t r = std::min(repeats, done); r-- > 0;) {
      const double moved = chance[r] * std::min(static_cast<double>(done - r) / size, 1.0);
      chance[r + 1] += moved;
      chance[r] = chance[r] < 1e-300 ? 0 : chance[r] - moved;
    }
  }
  return std::min(chance.back(), 1.0);
}

}  // namespace matpick::auditing
