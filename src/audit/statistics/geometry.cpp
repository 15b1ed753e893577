#include "audit/statistics/geometry.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "audit/distributions.hpp"
#include "audit/tally.hpp"
#include "math/balls/bound_check.hpp"

namespace matpick::auditing {
namespace {

/// The inner product of the first `count` scalars of two slices.
double slice_product(const Observation& seen, const Slice& a, const Slice& b, std::size_t count) {
  double sum = 0;
  for (std::size_t k = 0; k < count; ++k) sum += seen.x[a[k]] * seen.x[b[k]];
  return sum;
}

double slice_product(const Observation& seen, const Slice& a, const Slice& b) {
  return slice_product(seen, a, b, a.count * a.parts);
}

/// The direction of the major axis of two vectors' Gram matrix, in half turns.
double principal_axis(const Observation& seen, const Slice& a, const Slice& b) {
  const double first = slice_product(seen, a, a);
  const double second = slice_product(seen, b, b);
  const double across = 2 * slice_product(seen, a, b);
  // Rounding would decide the axis of what is nearly a circle.
  if (!(std::hypot(across, first - second) > 0.01 * (first + second))) return no_value;
  return std::atan2(across, first - second) / (2 * std::numbers::pi);
}

/// Modulo 1, after a shift that keeps the angles of symmetric matrices away from the seam.
double wrapped(double turns) {
  const double shifted = turns + std::numbers::egamma;
  return shifted - std::floor(shifted);
}

Statistic completed(Statistic statistic, std::string name,
                    std::function<double(const Observation&)> value, double max_draws) {
  statistic.name = std::move(name);
  statistic.value = std::move(value);
  statistic.max_draws = max_draws;
  return statistic;
}

}  // namespace

void observe_integers(Observation& seen) {
  Integer& norm2 = seen.norm2 = 0;
  slong bits = 0;
  for (const Integer& value : seen.draw->integers) {
    norm2.add_product(value, value);
    bits = std::max(bits, static_cast<slong>(value.bits()));
  }
  seen.x.clear();
  slong exponent = 0;
  for (const Integer& value : seen.draw->integers) {
    const double mantissa = fmpz_get_d_2exp(&exponent, value.get());
    seen.x.push_back(std::ldexp(mantissa, static_cast<int>(exponent - bits)));
  }
  seen.inverse_norm2 = norm2.bits() > 1000 ? 0 : 1 / norm2.to_double();
}

std::vector<ArbReal> observe_balls(Observation& seen) {
  std::vector<ArbReal> balls = seen.draw->balls;
  ArbReal largest(0, 64);
  for (const ArbReal& ball : balls) {
    if (arf_cmpabs(arb_midref(ball.get()), arb_midref(largest.get())) > 0) {
      arf_abs(arb_midref(largest.get()), arb_midref(ball.get()));
    }
  }
  const ArbReal slack = largest * ArbReal(seen.draw->slack, 64);
  if (arb_is_zero(largest.get()) != 0) largest = 1;
  const ArbReal scale = 1 / largest;
  seen.x.clear();
  seen.value_error = 1e-15;
  double sum = 0;
  for (ArbReal& ball : balls) {
    arb_add_error(ball.get(), slack.get());
    const ArbReal scaled = ball * scale;
    sum += std::pow(seen.x.emplace_back(scaled.to_double()), 2);
    seen.value_error = std::max(seen.value_error, mag_get_d(arb_radref(scaled.get())));
  }
  seen.inverse_norm2 = square(scale).to_double() / sum;
  return balls;
}

std::string integer_phrase(const Integer& value) {
  return value.bits() <= 100 ? value.to_mpz().get_str()
                             : "about " + ArbReal(value, 64).to_decimal(6);
}

ArbReal sum_of_squares(const std::vector<ArbReal>& balls) {
  ArbReal sum;
  for (const ArbReal& ball : balls) sum += square(ball);
  return sum;
}

Integer largest_entry(const Draw& draw) {
  return size_under(IntegerBound::Kind::box, draw.integers);
}

double relative_size(const Observation& seen, const IntegerBound& bound) {
  const Integer limit(bound.limit);
  return bound.is_box() ? power_of_ratio(largest_entry(*seen.draw), limit, 1)
                        : power_of_ratio(seen.norm2, limit, 0.5);
}

std::string flaw_of_bound(const Observation& seen, const IntegerBound& bound) {
  const Integer value = bound.is_box() ? largest_entry(*seen.draw) : seen.norm2;
  if (value <= Integer(bound.limit)) return "";
  return (bound.is_box() ? "has an entry of absolute value " : "has the squared norm ") +
         integer_phrase(value) + ", which is past the bound";
}

std::string flaw_of_norm(const ArbReal& norm2, const ArbReal& bound) {
  if (less(bound, norm2) != true) return "";
  return "has the norm " + sqrt(norm2).to_decimal(12) + ", which is past the bound";
}

double power_of_ratio(const Integer& part, const Integer& whole, double exponent) {
  if (part.sign() <= 0 || whole.sign() <= 0) return 0;
  slong top = 0;
  slong bottom = 0;
  const double ratio = fmpz_get_d_2exp(&top, part.get()) / fmpz_get_d_2exp(&bottom, whole.get());
  return std::pow(std::ldexp(ratio, static_cast<int>(top - bottom)), exponent);
}

double power_of_ratio(const ArbReal& part, const ArbReal& whole, double exponent) {
  return std::pow(std::max((part / whole).to_double(), 0.0), exponent);
}

Statistic radial_statistic(double max_draws) {
  return {.name = "radial law",
          .value = [](const Observation& seen) { return seen.radial; },
          .max_draws = max_draws,
          .essential = true};
}

Statistic size_statistic(std::function<double(const Observation&)> share) {
  return {.name = "size", .kind = Statistic::Kind::p_value, .value = std::move(share)};
}

Statistic coordinate_statistic(std::string name, double dimension,
                               std::function<double(const Observation&)> value, double max_draws) {
  const auto cdf = [=](double t) {
    return 0.5 + std::copysign(beta_cdf(t * t, 0.5, (dimension - 1) / 2) / 2, t);
  };
  const double far = std::min(1.0, 5 / std::sqrt(dimension));
  return completed(statistic_with_law(cdf, -far, far), std::move(name), std::move(value),
                   max_draws);
}

Statistic beta_statistic(std::string name, double a, double b,
                         std::function<double(const Observation&)> value, double max_draws) {
  const double mean = a / (a + b);
  const double far = 12 * std::sqrt(mean * (1 - mean) / (a + b + 1));
  return completed(statistic_with_law([=](double x) { return beta_cdf(x, a, b); },
                                      std::max(0.0, mean - far), std::min(1.0, mean + far)),
                   std::move(name), std::move(value), max_draws);
}

Statistic direction_statistic(std::string name, Slice slice, double max_draws) {
  const auto value = [slice](const Observation& seen) {
    return seen.x[slice[0]] / std::sqrt(slice_product(seen, slice, slice));
  };
  return coordinate_statistic(std::move(name), static_cast<double>(slice.count * slice.parts),
                              value, max_draws);
}

Statistic share_statistic(std::string name, Slice slice, std::size_t leading, double a, double b,
                          double max_draws) {
  const auto value = [=](const Observation& seen) {
    return slice_product(seen, slice, slice, leading) / slice_product(seen, slice, slice);
  };
  return beta_statistic(std::move(name), a, b, value, max_draws);
}

void add_directions(NullModel& model, std::size_t size, std::size_t parts, double max_draws) {
  if (size * parts < 2) return;
  const Slice column{0, static_cast<std::ptrdiff_t>(size), size, parts};
  const Slice row{size * size - 1, -1, size, parts};
  model.statistics.push_back(
      direction_statistic("direction of the first column", column, max_draws));
  if (size == 1) return;
  model.statistics.push_back(direction_statistic("direction of the last row", row, max_draws));
}

void add_joint_directions(NullModel& model, std::size_t size, std::size_t parts, std::size_t other,
                          double max_draws) {
  const auto step = static_cast<std::ptrdiff_t>(size);
  const auto add = [&](const char* part, double (*combined)(double, double)) {
    const auto value = [=](const Observation& seen) {
      return combined(principal_axis(seen, {0, 1, size, parts}, {other * size, 1, size, parts}),
                      principal_axis(seen, {0, step, size, parts}, {other, step, size, parts}));
    };
    model.statistics.push_back({.name = "joint law of rows and columns",
                                .value = value,
                                .max_draws = max_draws,
                                .part = part});
  };
  add("difference of the angles", [](double u, double v) { return wrapped(u - v); });
  add("sum of the angles", [](double u, double v) { return wrapped(u + v); });
  add("grid of the angles",
      [](double u, double v) { return (std::floor(4 * wrapped(u)) + wrapped(v)) / 4; });
}

}  // namespace matpick::auditing
