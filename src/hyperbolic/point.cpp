#include "hyperbolic/point.hpp"

#include <cmath>
#include <limits>

namespace matpick {

RoughPoint RoughPoint::moved(const RoughMatrix& isometry, double relative_error) const {
  const RoughMatrix image = isometry * frame;
  if (!usable()) return {image, error};
  // image = M·frame + D. An entry is a sum of two complex products, which errs by less than
  // 2√2 + 1 roundings of their moduli. So ‖D‖ ≤ slip, and E grows by (MG)⁻¹·D, where
  // ‖(MG)⁻¹‖ = ‖MG‖ ≤ (‖image‖ + slip) / (1 − error).
  const double slip = (relative_error + 4 * unit_roundoff) *
                      std::sqrt(matpick::norm2(isometry) * matpick::norm2(frame));
  const double growth = slip * (std::sqrt(matpick::norm2(image)) + slip) / (1 - error);
  return {image, (error + growth) * (1 + 64 * unit_roundoff)};
}

Interval RoughPoint::enclose(double computed_norm2) const {
  if (!usable()) return {0, std::numeric_limits<double>::infinity()};
  // (1 + e)⁻² ≥ 1 − 2e, and (1 − e)⁻² ≤ 1 + 2e + 4e² for e ≤ 1/8.
  const double spread = 2 * error + 32 * unit_roundoff;
  return {computed_norm2 * (1 - spread), computed_norm2 * (1 + spread + spread * spread)};
}

}  // namespace matpick
