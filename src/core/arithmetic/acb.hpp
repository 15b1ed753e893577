// The bridge from ArbComplex to Arb's complex functions.
#pragma once

#include <algorithm>

#include "core/arithmetic/arb_complex.hpp"

#include MATPICK_ARB_HEADER(acb.h)

namespace matpick {

/// Owns an acb with the value of a ArbComplex.
class Acb {
 public:
  explicit Acb(const ArbComplex& z) : precision_(std::max(z.re.precision(), z.im.precision())) {
    acb_init(value_);
    acb_set_arb_arb(value_, z.re.get(), z.im.get());
  }
  ~Acb() { acb_clear(value_); }
  Acb(const Acb&) = delete;
  Acb& operator=(const Acb&) = delete;

  acb_ptr get() { return value_; }
  [[nodiscard]] Precision precision() const { return precision_; }

  [[nodiscard]] ArbComplex to_ball() const {
    ArbComplex z(ArbReal(0, precision_), ArbReal(0, precision_));
    arb_set(z.re.get(), acb_realref(value_));
    arb_set(z.im.get(), acb_imagref(value_));
    return z;
  }

 private:
  acb_t value_;
  Precision precision_;
};

/// Applies one of Arb's complex functions of one argument: `apply(acb_cos, z)`.
inline ArbComplex apply(void (*function)(acb_ptr, acb_srcptr, slong), const ArbComplex& z) {
  Acb value(z);
  function(value.get(), value.get(), value.precision());
  return value.to_ball();
}

}  // namespace matpick
