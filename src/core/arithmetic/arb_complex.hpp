// Complex boxes that provably hold their value.
#pragma once

#include <concepts>
#include <utility>

#include "core/arithmetic/arb_real.hpp"

namespace matpick {

struct ArbComplex {
  ArbReal re;
  ArbReal im;

  ArbComplex() = default;
  template <std::integral T>
  ArbComplex(T value) : re(value) {}
  ArbComplex(ArbReal real, ArbReal imaginary = {})
      : re(std::move(real)), im(std::move(imaginary)) {}

  ArbComplex& operator+=(const ArbComplex& b);
  ArbComplex& operator-=(const ArbComplex& b);
};

ArbComplex operator+(ArbComplex a, const ArbComplex& b);
ArbComplex operator-(ArbComplex a, const ArbComplex& b);
ArbComplex operator*(const ArbComplex& a, const ArbComplex& b);
ArbComplex operator/(const ArbComplex& a, const ArbComplex& b);
ArbComplex operator-(const ArbComplex& a);

ArbComplex conj(const ArbComplex& z);
/// |z|².
ArbReal norm(const ArbComplex& z);
/// The principal root.
ArbComplex sqrt(const ArbComplex& z);
/// e^(iπt).
ArbComplex exp_pi_i(const ArbReal& t);

}  // namespace matpick
