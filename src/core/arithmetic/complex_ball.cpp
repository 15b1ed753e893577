#include "core/arithmetic/complex_ball.hpp"

#include "core/arithmetic/acb.hpp"

namespace matpick {

ComplexBall& ComplexBall::operator+=(const ComplexBall& b) {
  re += b.re;
  im += b.im;
  return *this;
}

ComplexBall& ComplexBall::operator-=(const ComplexBall& b) {
  re -= b.re;
  im -= b.im;
  return *this;
}

ComplexBall operator+(ComplexBall a, const ComplexBall& b) {
  a += b;
  return a;
}

ComplexBall operator-(ComplexBall a, const ComplexBall& b) {
  a -= b;
  return a;
}

ComplexBall operator*(const ComplexBall& a, const ComplexBall& b) {
  ComplexBall result(a.re * b.re, a.re * b.im);
  const Precision precision = std::max({result.re.precision(), a.im.precision(), b.im.precision()});
  result.re.set_precision(precision);
  result.im.set_precision(precision);
  arb_submul(result.re.get(), a.im.get(), b.im.get(), precision);
  arb_addmul(result.im.get(), a.im.get(), b.re.get(), precision);
  return result;
}

ComplexBall operator/(const ComplexBall& a, const ComplexBall& b) {
  if (b.im.sign() == 0) return {a.re / b.re, a.im / b.re};
  const ComplexBall product = a * conj(b);
  const Ball scale = norm(b);
  return {product.re / scale, product.im / scale};
}

ComplexBall operator-(const ComplexBall& a) { return {-a.re, -a.im}; }

ComplexBall conj(const ComplexBall& z) { return {z.re, -z.im}; }

Ball norm(const ComplexBall& z) { return square(z.re) + square(z.im); }

ComplexBall sqrt(const ComplexBall& z) { return apply(acb_sqrt, z); }

ComplexBall exp_pi_i(const Ball& t) {
  ComplexBall result(Ball(0, t.precision()), Ball(0, t.precision()));
  arb_sin_cos_pi(result.im.get(), result.re.get(), t.get(), t.precision());
  return result;
}

}  // namespace matpick
