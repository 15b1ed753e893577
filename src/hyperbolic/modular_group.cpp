#include "hyperbolic/modular_group.hpp"

#include <cmath>
#include <utility>

#include "arithmetic/words.hpp"
#include "hyperbolic/enclosure.hpp"
#include "hyperbolic/gauss.hpp"

namespace matpick {
namespace {

/// Whether it is proven that |z| > 1 and |z| < |z ± 1|, which is the inside of the domain.
/// `enclose` turns the computed square of a row's length into an enclosure of the true one.
template <typename T, typename Enclose>
bool is_inside_domain(const Matrix2<T>& m, const Enclose& enclose) {
  const Matrix2<T> neighbours{m.a + m.c, m.b + m.d, m.a - m.c, m.b - m.d};
  const auto top = enclose(top_norm2(m));
  return less(enclose(bottom_norm2(m)), top) == true &&
         less(top, enclose(top_norm2(neighbours))) == true &&
         less(top, enclose(bottom_norm2(neighbours))) == true;
}

Matrix2<double> real_part(const RoughMatrix& m) {
  return {m.a.real(), m.b.real(), m.c.real(), m.d.real()};
}

class ModularReducer final : public Reducer {
 public:
  ModularReducer(CongruenceSubgroup subgroup, const mpz_class& norm2)
      : subgroup_(std::move(subgroup)), norm2_(norm2) {}

  Reduction reduce(RoughPoint& point) override {
    Matrix2<double> scratch = real_part(point.frame);
    const Matrix2<double> guess = gauss_reduce(scratch);
    if (!(top_norm2(guess) + bottom_norm2(guess) < 0x1p53)) return Reduction::undecided;
    const auto whole = [](double x) { return static_cast<std::int64_t>(x); };
    const Matrix2<std::int64_t> m{whole(guess.a), whole(guess.b), whole(guess.c), whole(guess.d)};
    if (m.determinant() != 1) return Reduction::undecided;
    const auto real = [](std::int64_t x) { return static_cast<double>(x); };
    point = point.moved({real(m.a), real(m.b), real(m.c), real(m.d)}, 0);
    if (!is_inside_domain(real_part(point.frame), [&](double x) { return point.enclose(x); })) {
      return Reduction::undecided;
    }
    element_ = {m.d, -m.b, -m.c, m.a};
    return Reduction::done;
  }

  Reduction reduce(BallMatrix& point, Precision precision) override {
    const Matrix2<Ball> frame{point.a.re, point.b.re, point.c.re, point.d.re};
    Matrix2<Integer> rounded = scaled_midpoint(frame, precision);
    if (rounded.determinant().sign() <= 0) return Reduction::undecided;
    const Matrix2<Integer> guess = fast_gauss_reduce(rounded);
    Matrix2<Ball> image = to_balls(guess, precision) * frame;
    if (!is_inside_domain(image, [](Ball x) { return x; })) return Reduction::undecided;
    point = {std::move(image.a), std::move(image.b), std::move(image.c), std::move(image.d)};
    element_ = guess.adjugate();
    return Reduction::done;
  }

  // Either every pair ±A that meets the subgroup lies in it, or each has one member in it.
  bool accepts() override {
    if (top_norm2(element_) + bottom_norm2(element_) > norm2_) return false;
    if (subgroup_.contains(element_)) return true;
    element_ = -element_;
    return subgroup_.contains(element_);
  }

  void write(BitSource& source, const Slot& out) override {
    if (subgroup_.contains_minus_one()) {
      // The search may have found either sign, depending on the precision.
      const bool positive = (element_.c.sign() != 0 ? element_.c : element_.d).sign() > 0;
      if (source.bit() != positive) element_ = -element_;
    }
    set_matrix(out, element_);
  }

 private:
  CongruenceSubgroup subgroup_;
  Integer norm2_;
  Matrix2<Integer> element_;
};

/// Requires a radius of at least acosh(2/√3), so that the core lies between the unit circle and the
/// top of the disc.
Core core_of_radius(double radius) {
  constexpr int strips = 64;
  double area = 0;
  for (int k = 0; k < strips; ++k) {
    const double x = (k + 0.5) / (2 * strips);
    const double top = std::cosh(radius) + std::sqrt(std::pow(std::sinh(radius), 2) - x * x);
    area += (1 / std::sqrt(1 - x * x) - 1 / top) / strips;
  }
  return {radius, area};
}

}  // namespace

HyperbolicGroup modular_group(const CongruenceSubgroup& subgroup, const mpz_class& norm2) {
  const auto bits = static_cast<double>(bit_length(norm2));
  return {.dimension = 2,
          .layout = modular_layout(norm2),
          .make_reducer = [=] { return std::make_unique<ModularReducer>(subgroup, norm2); },
          .log10_count =
              subgroup.log10_size(norm2) - (subgroup.contains_minus_one() ? std::log10(2.0) : 0),
          .rough_seconds = 1e-7,
          .ball_seconds = 2e-5 + 2e-9 * std::pow(bits, 1.3)};
}

Core modular_core() { return core_of_radius(0.75); }

Core modular_core(const ExactReal& epsilon) {
  // The disc of radius t about i holds the domain up to the height Y ≥ 3/2 at which
  // 2Y·cosh t = Y² + 5/4. The rest has area 1/Y, out of π/3. The radius is rounded up to 64ths.
  constexpr int parts = 64;
  const auto radius_in_parts = [&](Precision precision) {
    Ball share = epsilon.ball(precision);
    arb_min(share.get(), share.get(), Ball(2).get(), precision);
    Ball height = -3 / (Ball::pi(precision) * apply(arb_expm1, -share));
    arb_max(height.get(), height.get(), Ball(1.5, precision).get(), precision);
    return parts * apply(arb_acosh, (square(height) + Ball(1.25, precision)) / ldexp(height, 1));
  };
  return core_of_radius(next_integer(radius_in_parts).to_double() / parts);
}

}  // namespace matpick
