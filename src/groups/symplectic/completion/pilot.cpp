#include "groups/symplectic/completion/pilot.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <vector>

#include "core/arithmetic/portable_math.hpp"
#include "core/arithmetic/widths.hpp"
#include "groups/symplectic/completion/real_lattice.hpp"
#include "groups/symplectic/sp_ball.hpp"
#include "matpick/monitor.hpp"

namespace matpick::sp {
namespace {

/// Standard normal entries by Marsaglia's polar method. The ziggurat of core/random uses libm.
Matrix<double> normal_matrix(std::size_t rows, std::size_t columns, BitSource& source) {
  Matrix<double> result(rows, columns);
  std::vector<double>& entries = result.entries();
  for (std::size_t i = 0; i < entries.size();) {
    const double x = 2 * source.unit() - 1;
    const double y = 2 * source.unit() - 1;
    const double length2 = x * x + y * y;
    if (length2 >= 1) continue;
    const double factor = std::sqrt(-2 * portable_log(length2) / length2);
    entries[i++] = x * factor;
    if (i < entries.size()) entries[i++] = y * factor;
  }
  return result;
}

double sum_of_squares(const Matrix<double>& a) {
  return dot(a.entries().data(), a.entries().data(), a.entries().size());
}

/// log q at a uniform matrix of the ball. In the limit its rows span n dimensions, and there the
/// upper and lower rows are Re U·H and Im U·H, for a uniform unitary U and an n×(n + 1) matrix H
/// that is uniform in the unit ball.
double log_chance_at_uniform(const Proposal& proposal, BitSource& source) {
  const std::size_t n = proposal.projections.size();
  // Rows 2k and 2k + 1 are row k of U, and i times it, as real vectors.
  Matrix<double> frame(2 * n, 2 * n);
  Matrix<double> unused(2 * n, 2 * n);
  Matrix<double> real(n, n);
  Matrix<double> imaginary(n, n);
  for (std::size_t k = 0; k < n; ++k) {
    std::ranges::copy(normal_matrix(1, 2 * n, source).entries(), &frame(2 * k, 0));
    orthonormalise_row(frame, 2 * k, unused);
    for (std::size_t j = 0; j < n; ++j) {
      frame(2 * k + 1, n + j) = real(k, j) = frame(2 * k, j);
      frame(2 * k + 1, j) = -(imaginary(k, j) = frame(2 * k, n + j));
    }
  }
  Matrix<double> h = normal_matrix(n + 1, n, source);
  const double radius =
      portable_exp(portable_log(source.unit()) / static_cast<double>(n * (n + 1)));
  const double factor = radius / std::sqrt(sum_of_squares(h));
  for (double& entry : h.entries()) entry *= factor;

  const Matrix<double> upper = row_products(real, h);
  const Matrix<double> triangle = triangular_form(upper);
  Chance chance;
  const auto charge = [&](double coordinate, double spacing, double width) {
    chance.multiply(DiscreteGaussian(-coordinate / spacing, width / spacing).chance_of_zero());
  };
  double log_densities = 0;
  for (std::size_t k = 0; k < n; ++k) {
    log_densities += proposal.projections[k].density(triangle(k, k) * triangle(k, k)).log;
    for (std::size_t j = 0; j < k; ++j) charge(triangle(k, j), triangle(j, j), proposal.lift_width);
  }
  const SymmetricLattice lattice(upper);
  const std::vector<double> lower = lattice.coordinates(row_products(imaginary, h));
  for (std::size_t a = 0; a < lower.size(); ++a) {
    charge(lower[a], lattice.triangle()(a, a), proposal.lower_width);
  }
  if (chance.mantissa == 0) return -std::numeric_limits<double>::infinity();
  return log_densities + chance.log();
}

struct ModelTrial {
  double norm2 = 0;
  double log_chance = 0;
};

/// A trial in the limit, where the centre of every rounding is uniform modulo 1.
ModelTrial model_trial(const Proposal& proposal, BitSource& source) {
  const std::size_t n = proposal.projections.size();
  ModelTrial result;
  Chance chance;
  const auto coordinate = [&](double spacing, double width) {
    const double centre = source.unit();
    return (DiscreteGaussian(centre, width / spacing).draw(source, chance).to_double() - centre) *
           spacing;
  };
  Matrix<double> upper(n, n);
  for (std::size_t k = 0; k < n; ++k) {
    const ScaleMixture& law = proposal.projections[k];
    Chance unused;
    const double width = law.width(law.draw(source, unused));
    upper(k, k) = width * std::sqrt(sum_of_squares(normal_matrix(2, n - k, source)));
    result.log_chance += law.density(upper(k, k) * upper(k, k)).log;
    for (std::size_t j = 0; j < k; ++j) upper(k, j) = coordinate(upper(j, j), proposal.lift_width);
  }
  result.norm2 = sum_of_squares(upper);
  const SymmetricLattice lattice(upper);
  for (std::size_t a = 0; a < lattice.places().size(); ++a) {
    const double value = coordinate(lattice.triangle()(a, a), proposal.lower_width);
    result.norm2 += value * value;
  }
  result.log_chance += chance.log();
  return result;
}

/// The chance that all n projections are primitive: the product of the 1/ζ(2k).
double primitive_chance(std::size_t genus) {
  double chance = 1;
  for (std::size_t k = 1; k <= genus; ++k)
    chance /= apply(arb_zeta, ArbReal(2 * k, 128)).to_double();
  // Cut to 20 bits, so that no version of Arb rounds it differently.
  return std::floor(chance * 0x1p20) * 0x1p-20;
}

/// Where a test changes from false to true, between −2^20 and 2^20.
template <typename Test>
double threshold(const Test& is_past) {
  double low = -0x1p20;
  for (double step = 0x1p20; step > 0x1p-10; step /= 2) low += is_past(low + step) ? 0 : step;
  return low;
}

}  // namespace

Calibration calibrate_for_distance(std::size_t genus, double distance, double allowance) {
  Calibration result{Proposal::near_uniform(genus)};
  std::vector<double> logs(static_cast<std::size_t>(std::max(40 / distance, 1000.0)));
  BitSource source(0, 0);
  for (double& log : logs) {
    check_cancelled();
    log = log_chance_at_uniform(result.proposal, source);
  }
  // The distance is at most the mean of 1 − q/c over the uniform matrices with q below the cap c.
  const auto count = static_cast<double>(logs.size());
  double mean = 0;
  const auto is_too_far = [&](double log_cap) {
    double sum = 0;
    double squares = 0;
    for (const double log : logs) {
      const double loss = log < log_cap ? 1 - portable_exp(log - log_cap) : 0;
      sum += loss;
      squares += loss * loss;
    }
    mean = sum / count;
    return mean + 3 * std::sqrt(std::max(squares - sum * mean, 0.0)) / count > distance - allowance;
  };
  result.log_cap = threshold(is_too_far);
  is_too_far(result.log_cap);
  const double log_count = log(asymptotic_count(2 * genus, ArbReal(1, 128))).to_double();
  result.log_success = result.log_cap + log_count + std::log1p(-mean);
  result.log_least_success = result.log_cap + log_count + std::log1p(-distance);
  return result;
}

Calibration calibrate_for_trials(std::size_t genus, double trials) {
  // If a quarter of the claimed rate were the truth, reaching 12 would have a chance below 10^−4.
  constexpr double needed = 12;
  Calibration result{Proposal::compact(genus)};
  std::vector<ModelTrial> model(
      static_cast<std::size_t>(needed * trials * primitive_chance(genus) + 1));
  BitSource source(0, 0);
  for (ModelTrial& trial : model) {
    check_cancelled();
    trial = model_trial(result.proposal, source);
  }
  std::ranges::stable_sort(model, {}, &ModelTrial::norm2);
  // Each scale keeps some of the trials within the ball, and raises q by its power −(n² + n).
  result.log_cap = std::numeric_limits<double>::infinity();
  for (const std::size_t tenths : {2, 4, 6, 8, 9}) {
    const std::size_t inside = model.size() * tenths / 10;
    if (static_cast<double>(inside) <= needed) continue;
    const double log_cap =
        threshold([&](double cap) {
          double kept = 0;
          for (std::size_t i = 0; i < inside; ++i) {
            kept += portable_exp(std::min(cap - model[i].log_chance, 0.0));
          }
          return kept >= needed;
        }) +
        static_cast<double>(genus * (genus + 1)) / 2 * portable_log(model[inside].norm2);
    if (log_cap >= result.log_cap) continue;
    result.log_cap = log_cap;
    result.scale = 1 / std::sqrt(model[inside].norm2);
  }
  result.log_success = -std::log(trials);
  result.log_least_success = -std::log(4 * trials);
  return result;
}

}  // namespace matpick::sp
