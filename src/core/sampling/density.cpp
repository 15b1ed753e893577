// Inversion of a distribution function, given or integrated.
#include "matpick/density.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>
#include <vector>

#include "core/base/json.hpp"
#include "core/sampling/simple_sampler.hpp"
#include "matpick/error.hpp"
#include "matpick/monitor.hpp"

namespace matpick {
namespace {

/// The distribution function of a density, as a table of pieces.
class Integral {
 public:
  Integral(RealFunction density, double upper) : density_(std::move(density)) {
    constexpr int first_pieces = 1024;
    const auto end = [&](int i) { return upper * (static_cast<double>(i) / first_pieces); };
    for (int i = 0; i < first_pieces; ++i) tolerance_ += 1e-14 * rule(end(i), end(i + 1));
    for (int i = 0; i < first_pieces; ++i) add_pieces(end(i), end(i + 1), rule(end(i), end(i + 1)));
  }

  double operator()(double x) const {
    const std::size_t piece = std::upper_bound(ends_.begin(), ends_.end(), x) - ends_.begin() - 1;
    return totals_[piece] + (x > ends_[piece] ? rule(ends_[piece], x) : 0);
  }

 private:
  [[nodiscard]] double value(double x) const {
    const double y = density_(x);
    if (!(y >= 0) || std::isinf(y)) {
      throw Error("a density must be finite and not negative, but is not at " + json_number(x));
    }
    return y;
  }

  /// Gauss–Legendre on three points, which never asks for the value at 0.
  [[nodiscard]] double rule(double a, double b) const {
    const double middle = a + (b - a) / 2;
    const double reach = (b - a) / 2 * std::sqrt(0.6);
    return (b - a) * (8 * value(middle) + 5 * (value(middle - reach) + value(middle + reach))) / 18;
  }

  void add_pieces(double a, double b, double whole) {
    check_cancelled();
    const double middle = a + (b - a) / 2;
    const double left = rule(a, middle);
    const double right = rule(middle, b);
    // A jump ends the halving at the resolution of doubles.
    if (std::abs(left + right - whole) <= tolerance_ || b - a <= 0x1p-50 * b) {
      ends_.push_back(b);
      totals_.push_back(totals_.back() + whole);
    } else if (b < 1e-300 || ends_.size() > 1'000'000) {
      throw Error("the integral of the density does not converge near " + json_number(b));
    } else {
      add_pieces(a, middle, left);
      add_pieces(middle, b, right);
    }
  }

  RealFunction density_;
  double tolerance_ = 0;
  std::vector<double> ends_ = {0};
  std::vector<double> totals_ = {0};
};

class InversionSampler final : public SimpleSampler {
 public:
  InversionSampler(RealFunction antiderivative, double upper, Guarantee guarantee)
      : SimpleSampler(Layout::vector(Ring::real, Storage::floating, 1),
                      {.method = "inversion", .guarantee = guarantee, .seconds = 3e-6}),
        antiderivative_(std::move(antiderivative)),
        upper_(upper),
        bottom_(antiderivative_(0)),
        mass_(antiderivative_(upper) - bottom_) {
    if (!(mass_ > 0) || std::isinf(mass_))
      throw Error("the density's integral must be finite and positive");
  }

  /// Positive doubles are ordered as their bit patterns, so bisecting those finds the last bit.
  void draw_one(BitSource& source, const Slot& out) const override {
    const double level = source.unit() * mass_;
    std::uint64_t low = 0;
    auto high = std::bit_cast<std::uint64_t>(upper_);
    while (high - low > 1) {
      const std::uint64_t middle = low + (high - low) / 2;
      const double value = antiderivative_(std::bit_cast<double>(middle)) - bottom_;
      if (std::isnan(value)) throw Error("the antiderivative is not a number inside its interval");
      (value < level ? low : high) = middle;
    }
    out.reals[0] = std::bit_cast<double>(high);
  }

 private:
  RealFunction antiderivative_;
  double upper_;
  double bottom_;
  double mass_;
};

void check_interval(const RealFunction& function, double upper) {
  if (!function) throw Error("the function is empty");
  if (!(upper > 0) || std::isinf(upper))
    throw Error("the end of the interval must be finite and positive");
}

}  // namespace

std::unique_ptr<Sampler> make_antiderivative_sampler(RealFunction antiderivative, double upper) {
  check_interval(antiderivative, upper);
  return std::make_unique<InversionSampler>(std::move(antiderivative), upper, Guarantee::exact);
}

std::unique_ptr<Sampler> make_density_sampler(RealFunction density, double upper) {
  check_interval(density, upper);
  return std::make_unique<InversionSampler>(Integral(std::move(density), upper), upper,
                                            Guarantee::heuristic);
}

}  // namespace matpick
