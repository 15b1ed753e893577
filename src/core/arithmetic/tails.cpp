#include "core/arithmetic/tails.hpp"

#include <cmath>

#include "core/arithmetic/arb_real.hpp"

#include MATPICK_ARB_HEADER(arb_hypgeom.h)

namespace matpick {

double chi_square_tail(double statistic, double degrees) {
  if (degrees <= 0 || statistic <= 0) return 1;
  if (!std::isfinite(statistic)) return 0;
  if (degrees > 2000) {  // Wilson and Hilferty's normal form is ample here, and Arb is slow.
    const double variance = 2 / (9 * degrees);
    return std::erfc((std::cbrt(statistic / degrees) - 1 + variance) / std::sqrt(2 * variance)) / 2;
  }
  ArbReal tail;
  for (Precision precision = 64; precision <= 1 << 14; precision *= 2) {
    arb_hypgeom_gamma_upper(tail.get(), ArbReal(degrees / 2, precision).get(),
                            ArbReal(statistic / 2, precision).get(), /*regularized=*/1, precision);
    if (arb_rel_accuracy_bits(tail.get()) >= 30) break;
  }
  return tail.to_double();
}

}  // namespace matpick
