#include "core/arithmetic/portable_math.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "core/arithmetic/widths.hpp"

namespace matpick {
namespace {

/// Σ y^k / (2k + 1), over the first terms.
template <int terms>
double odd_series(double y) {
  static constexpr auto coefficients = [] {
    std::array<double, terms> result{};
    for (int k = 0; k < terms; ++k) result[terms - 1 - k] = 1.0 / (2 * k + 1);
    return result;
  }();
  double sum = 0;
  for (const double coefficient : coefficients) sum = coefficient + y * sum;
  return sum;
}

/// For |t| ≤ tan(π/8).
double small_atan(double t) { return t * odd_series<20>(-t * t); }

}  // namespace

double portable_log(double x) {
  int exponent = 0;
  double fraction = std::frexp(x, &exponent);
  if (fraction < std::numbers::sqrt2 / 2) {
    fraction *= 2;
    --exponent;
  }
  const double s = (fraction - 1) / (fraction + 1);
  return exponent * std::numbers::ln2 + 2 * s * odd_series<11>(s * s);
}

double portable_exp(double x) {
  static constexpr auto coefficients = [] {
    std::array<double, 14> result{1};
    for (int k = 1; k < 14; ++k) result[k] = result[k - 1] / k;
    return result;
  }();
  if (!(x > -690)) return 0;
  const auto power = static_cast<long>(x * std::numbers::log2e + std::copysign(0.5, x));
  // ln 2 in two parts, of which the first has an exact product with the power.
  const auto multiple = static_cast<double>(power);
  const double rest = x - multiple * 0x1.62e42fefa38p-1 - multiple * 0x1.ef35793c7673p-45;
  const double square = rest * rest;
  double even = 0;
  double odd = 0;
  for (int k = 12; k > 0; k -= 2) {
    even = (even + coefficients[k]) * square;
    odd = (odd + coefficients[k + 1]) * square;
  }
  return (1 + (rest + (even + rest * odd))) * power_of_two(power);
}

double portable_atan2(double y, double x) {
  constexpr double pi = std::numbers::pi;
  const double low = std::min(std::abs(x), std::abs(y));
  const double high = std::max(std::abs(x), std::abs(y));
  double angle = 0;
  if (low > (std::numbers::sqrt2 - 1) * high) {
    angle = pi / 4 + small_atan((low - high) / (low + high));
  } else if (low > 0) {
    angle = small_atan(low / high);
  }
  if (std::abs(y) > std::abs(x)) angle = pi / 2 - angle;
  return std::copysign(std::signbit(x) ? pi - angle : angle, y);
}

}  // namespace matpick
