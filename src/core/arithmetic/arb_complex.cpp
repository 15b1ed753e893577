#include "core/arithmetic/arb_complex.hpp"

#include "core/arithmetic/acb.hpp"

namespace matpick {

ArbComplex& ArbComplex::operator+=(const ArbComplex& b) {
  re += b.re;
  im += b.im;
  return *this;
}

ArbComplex& ArbComplex::operator-=(const ArbComplex& b) {
  re -= b.re;
  im -= b.im;
  return *this;
}

ArbComplex operator+(ArbComplex a, const ArbComplex& b) {
  a += b;
  return a;
}

ArbComplex operator-(ArbComplex a, const ArbComplex& b) {
  a -= b;
  return a;
}

ArbComplex operator*(const ArbComplex& a, const ArbComplex& b) {
  ArbComplex result(a.re * b.re, a.re * b.im);
  const Precision precision = std::max({result.re.precision(), a.im.precision(), b.im.precision()});
  result.re.set_precision(precision);
  result.im.set_precision(precision);
  arb_submul(result.re.get(), a.im.get(), b.im.get(), precision);
  arb_addmul(result.im.get(), a.im.get(), b.re.get(), precision);
  return result;
}

ArbComplex operator/(const ArbComplex& a, const ArbComplex& b) {
  if (b.im.sign() == 0) return {a.re / b.re, a.im / b.re};
  const ArbComplex product = a * conj(b);
  const ArbReal scale = norm(b);
  return {product.re / scale, product.im / scale};
}

ArbComplex operator-(const ArbComplex& a) { return {-a.re, -a.im}; }

ArbComplex conj(const ArbComplex& z) { return {z.re, -z.im}; }

ArbReal norm(const ArbComplex& z) { return square(z.re) + square(z.im); }

ArbComplex sqrt(const ArbComplex& z) { return apply(acb_sqrt, z); }

ArbComplex exp_pi_i(const ArbReal& t) {
  ArbComplex result(ArbReal(0, t.precision()), ArbReal(0, t.precision()));
  arb_sin_cos_pi(result.im.get(), result.re.get(), t.get(), t.precision());
  return result;
}

}  // namespace matpick
