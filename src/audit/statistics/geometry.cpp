#include "audit/statistics/geometry.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "audit/distributions.hpp"
#include "core/arithmetic/blas.hpp"
#include "core/arithmetic/blas_room.hpp"

extern "C" void dsyev_(const char* job, const char* triangle, const blasint* n, double* matrix,
                       const blasint* stride, double* values, double* work, const blasint* room,
                       blasint* info, std::size_t job_length, std::size_t triangle_length);

namespace matpick::auditing {
namespace {

/// The sums of the squares of the first `leading` scalars of a line, and of all.
std::pair<double, double> line_sums(const Observation& seen, const Slice& line,
                                    std::size_t leading) {
  std::pair<double, double> sums;
  for (std::size_t k = 0; k < line.count * line.parts; ++k) {
    const std::size_t entry = line.first + static_cast<std::size_t>(line.step) * (k / line.parts);
    const double value = seen.x[entry * line.parts + k % line.parts];
    sums.second += value * value;
    if (k < leading) sums.first = sums.second;
  }
  return sums;
}

/// The eigenvalues of A·Aᵀ / ‖A‖², from the least up.
std::vector<double> singular_shares(const std::vector<double>& x, std::size_t size) {
  const BlasTurn turn;
  const auto n = static_cast<blasint>(size);
  const blasint room = 3 * n;
  std::vector<double> gram(size * size);
  std::vector<double> values(size + room);
  const double scale = 1 / std::inner_product(x.begin(), x.end(), x.begin(), 0.0);
  cblas_dsyrk(CblasColMajor, CblasUpper, CblasTrans, n, n, scale, x.data(), n, 0, gram.data(), n);
  blasint info = 0;
  dsyev_("N", "U", &n, gram.data(), &n, values.data(), &values[size], &room, &info, 1, 1);
  values.resize(size);
  return values;
}

}  // namespace

Integer observe_integers(Observation& seen) {
  Integer norm2;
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
  return norm2;
}

std::vector<Ball> observe_balls(Observation& seen) {
  std::vector<Ball> balls = seen.draw->balls;
  Ball largest(0, 64);
  for (const Ball& ball : balls) {
    if (arf_cmpabs(arb_midref(ball.get()), arb_midref(largest.get())) > 0) {
      arf_abs(arb_midref(largest.get()), arb_midref(ball.get()));
    }
  }
  const Ball slack = largest * Ball(seen.draw->slack, 64);
  if (arb_is_zero(largest.get()) != 0) largest = 1;
  const Ball scale = 1 / largest;
  seen.x.clear();
  seen.value_error = 1e-15;
  double sum = 0;
  for (Ball& ball : balls) {
    arb_add_error(ball.get(), slack.get());
    const Ball scaled = ball * scale;
    sum += std::pow(seen.x.emplace_back(scaled.to_double()), 2);
    seen.value_error = std::max(seen.value_error, mag_get_d(arb_radref(scaled.get())));
  }
  seen.inverse_norm2 = square(scale).to_double() / sum;
  return balls;
}

std::string integer_in_words(const Integer& value) {
  return value.bits() <= 100 ? value.to_mpz().get_str() : "about " + Ball(value, 64).to_decimal(6);
}

Ball sum_of_squares(const std::vector<Ball>& balls) {
  Ball sum;
  for (const Ball& ball : balls) sum += square(ball);
  return sum;
}

Integer largest_entry(const Draw& draw) {
  return abs(*std::max_element(
      draw.integers.begin(), draw.integers.end(),
      [](const Integer& a, const Integer& b) { return fmpz_cmpabs(a.get(), b.get()) < 0; }));
}

std::string flaw_of_bound(const Draw& draw, const Integer& norm2, const IntegerBound& bound) {
  const Integer value = bound.is_box() ? largest_entry(draw) : norm2;
  if (value <= Integer(bound.limit)) return "";
  return (bound.is_box() ? "has an entry of absolute value " : "has the squared norm ") +
         integer_in_words(value) + ", which is past the bound";
}

std::string flaw_of_norm(const Ball& norm2, const Ball& bound) {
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

double power_of_ratio(const Ball& part, const Ball& whole, double exponent) {
  return std::pow(std::max((part / whole).to_double(), 0.0), exponent);
}

Statistic radial_statistic(double max_draws) {
  return {.name = "radial law",
          .value = [](const Observation& seen) { return seen.radial; },
          .max_draws = max_draws};
}

Statistic direction_statistic(std::string name, Slice line, double max_draws) {
  const auto value = [line](const Observation& seen) {
    const auto [first, all] = line_sums(seen, line, 1);
    const auto others = static_cast<double>(line.count * line.parts - 1);
    return 0.5 + std::copysign(beta_cdf(first / all, 0.5, others / 2) / 2,
                               seen.x[line.first * line.parts]);
  };
  return {.name = std::move(name), .value = value, .max_draws = max_draws};
}

Statistic share_statistic(std::string name, Slice line, std::size_t leading, double a, double b,
                          double max_draws) {
  const auto value = [=](const Observation& seen) {
    const auto [part, all] = line_sums(seen, line, leading);
    return beta_cdf(part / all, a, b);
  };
  return {.name = std::move(name), .value = value, .max_draws = max_draws};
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

/// In both groups p numbers that stand for the large singular values are, up to scale, the
/// eigenvalues of a uniform positive definite p×p matrix of trace 1. Those with all eigenvalues
/// above t are a copy of the whole set, shrunk by 1 − p·t.
void add_shape(NullModel& model, std::size_t size, bool symplectic, double max_draws) {
  const auto n = static_cast<double>(size);
  const double p = symplectic ? n / 2 : n - 1;
  if (p < 2) return;
  const auto value = [=](const Observation& seen) {
    const std::vector<double> shares = singular_shares(seen.x, size);
    double least = shares[1];
    if (symplectic) {
      const double excess = 1 - n * seen.inverse_norm2;
      if (excess < 1e-11) return no_value;
      least = (shares[size / 2 - 1] + shares[size / 2] - 2 * seen.inverse_norm2) / excess;
    }
    return 1 - std::pow(std::max(1 - p * least, 0.0), p * (p + 1) / 2 - 1);
  };
  model.statistics.push_back({.name = "singular values", .value = value, .max_draws = max_draws});
  if (symplectic) return;
  model.statistics.push_back(share_statistic("length of the first row", {.count = size * size},
                                             size, p / 2, p * p / 2, max_draws));
}

}  // namespace matpick::auditing
