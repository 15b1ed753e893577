#include "groups/kleinian/space.hpp"

#include <algorithm>

namespace matpick::kleinian {
namespace {

constexpr double log2_of_zero = -1e15;

double log2_magnitude(mag_srcptr x) {
  if (mag_is_zero(x) != 0) return log2_of_zero;
  return mag_is_inf(x) != 0 ? -log2_of_zero : fmpz_get_d(MAG_EXPREF(x));
}

}  // namespace

double rough(const ArbReal& x) {
  const double value = x.to_double();
  return std::abs(value) < 0x1p-100 && may_vanish(x) ? 0 : value;
}

double log2_radius(const ArbReal& x) {
  return arb_is_finite(x.get()) != 0 ? log2_magnitude(arb_radref(x.get())) : -log2_of_zero;
}

double log2_radius(const ArbMatrix2& m) {
  double result = log2_of_zero;
  for (const ArbReal* part : parts(m)) result = std::max(result, log2_radius(*part));
  return result;
}

double log2_size(const ArbMatrix2& m) {
  double result = log2_of_zero;
  for (const ArbReal* part : parts(m)) {
    const arf_srcptr middle = arb_midref(part->get());
    if (arf_is_special(middle) == 0) result = std::max(result, fmpz_get_d(ARF_EXPREF(middle)));
  }
  return result;
}

ArbMatrix2 midpoint(ArbMatrix2 m) {
  for (ArbReal* part : parts(m)) mag_zero(arb_radref(part->get()));
  return m;
}

std::optional<ArbMatrix2> gap_up_to_sign(const ArbMatrix2& m, const ArbMatrix2& n) {
  for (ArbMatrix2 gap : {m + n, m + -n}) {
    if (std::ranges::all_of(parts(gap), [](const ArbReal* part) { return may_vanish(*part); })) {
      return gap;
    }
  }
  return std::nullopt;
}

ArbMatrix2 UpperPoint::frame(Precision precision) const {
  const ArbComplex root = sqrt(ArbReal(height, precision));
  const ArbComplex shift(ArbReal(z.real(), precision), ArbReal(z.imag(), precision));
  return {root, shift / root, 0, ArbComplex(1) / root};
}

UpperPoint upper_point(const Vector& at, double depth, const RoughMatrix& isometry) {
  // A triangular square root of the point's Hermitian matrix, divided by its larger diagonal entry.
  const Complex corner(at.x, at.y);
  const double root = std::sqrt(depth);
  const RoughMatrix frame = isometry * (at.z < 0 ? RoughMatrix{root, corner, 0, 1 - at.z}
                                                 : RoughMatrix{1 + at.z, 0, conj(corner), root});
  const double bottom = norm(frame.c) + norm(frame.d);
  if (bottom < 1e-24 * norm2(frame)) return {0, HUGE_VAL};
  return {(frame.a * conj(frame.c) + frame.b * conj(frame.d)) / bottom,
          root * (1 + std::abs(at.z)) / bottom};
}

}  // namespace matpick::kleinian
