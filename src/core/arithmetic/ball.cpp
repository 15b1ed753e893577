#include "core/arithmetic/ball.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace matpick {
namespace {

Ball zero_at(Precision precision) {
  Ball result;
  result.set_precision(precision);
  return result;
}

template <auto operation>
Ball combine(const Ball& a, const Ball& b) {
  Ball result = zero_at(std::max(a.precision(), b.precision()));
  operation(result.get(), a.get(), b.get(), result.precision());
  return result;
}

template <auto operation>
Ball& update_ball(Ball& a, const Ball& b) {
  a.set_precision(std::max(a.precision(), b.precision()));
  operation(a.get(), a.get(), b.get(), a.precision());
  return a;
}

}  // namespace

Precision precision_for_digits(std::size_t digits) {
  return static_cast<Precision>(digits * 10 / 3) + 32;
}

Ball::Ball(double value, Precision precision) : precision_(precision) {
  arb_init(value_);
  arb_set_d(value_, value);
}

Ball::Ball(const Integer& value, Precision precision) : precision_(precision) {
  arb_init(value_);
  arb_set_fmpz(value_, value.get());
}

Ball::Ball(const mpz_class& value, Precision precision) : precision_(precision) {
  arb_init(value_);
  arf_set_mpz(arb_midref(value_), value.get_mpz_t());
}

Ball::Ball(const mpq_class& value, Precision precision) : Ball(value.get_num(), precision) {
  if (value.get_den() != 1) *this /= Ball(value.get_den(), precision);
}

Ball::Ball(const Ball& other) : precision_(other.precision_) {
  arb_init(value_);
  arb_set(value_, other.value_);
}

Ball::Ball(Ball&& other) noexcept : precision_(other.precision_) {
  arb_init(value_);
  arb_swap(value_, other.value_);
}

Ball& Ball::operator=(const Ball& other) {
  if (this == &other) return *this;
  arb_set(value_, other.value_);
  precision_ = other.precision_;
  return *this;
}

Ball& Ball::operator=(Ball&& other) noexcept {
  arb_swap(value_, other.value_);
  precision_ = other.precision_;
  return *this;
}

Ball Ball::pi(Precision precision) {
  Ball result = zero_at(precision);
  arb_const_pi(result.get(), precision);
  return result;
}

Ball& Ball::operator+=(const Ball& b) { return update_ball<arb_add>(*this, b); }
Ball& Ball::operator-=(const Ball& b) { return update_ball<arb_sub>(*this, b); }
Ball& Ball::operator*=(const Ball& b) { return update_ball<arb_mul>(*this, b); }
Ball& Ball::operator/=(const Ball& b) { return update_ball<arb_div>(*this, b); }

double Ball::to_double() const { return arf_get_d(arb_midref(value_), ARF_RND_NEAR); }

double Ball::lower() const { return -(-*this).upper(); }

double Ball::upper() const {
  if (arb_is_finite(value_) == 0) return HUGE_VAL;
  Ball end;
  arb_get_ubound_arf(arb_midref(end.get()), value_, 64);
  return arf_get_d(arb_midref(end.get()), ARF_RND_CEIL);
}

std::optional<int> Ball::sign() const {
  if (arb_is_zero(value_) != 0) return 0;
  if (arb_is_positive(value_) != 0) return 1;
  if (arb_is_negative(value_) != 0) return -1;
  return std::nullopt;
}

std::optional<Integer> Ball::floor() const {
  if (arb_is_finite(value_) == 0 || mag_cmp_2exp_si(arb_radref(value_), 0) >= 0)
    return std::nullopt;
  Integer result;
  arf_get_fmpz(result.get(), arb_midref(value_), ARF_RND_FLOOR);
  const bool decided = arb_ge(value_, Ball(result, precision_).get()) != 0 &&
                       arb_lt(value_, Ball(result + 1, precision_).get()) != 0;
  return decided ? std::optional(result) : std::nullopt;
}

Integer Ball::round_midpoint() const {
  Integer result;
  arf_get_fmpz(result.get(), arb_midref(value_), ARF_RND_NEAR);
  return result;
}

std::string Ball::to_decimal(std::size_t digits) const {
  Ball midpoint;
  arb_get_mid_arb(midpoint.get(), value_);
  char* text = arb_get_str(midpoint.get(), static_cast<slong>(digits), ARB_STR_NO_RADIUS);
  std::string result = text;
  flint_free(text);
  return result;
}

Ball operator+(const Ball& a, const Ball& b) { return combine<arb_add>(a, b); }
Ball operator-(const Ball& a, const Ball& b) { return combine<arb_sub>(a, b); }
Ball operator*(const Ball& a, const Ball& b) { return combine<arb_mul>(a, b); }
Ball operator/(const Ball& a, const Ball& b) { return combine<arb_div>(a, b); }

Ball operator-(Ball a) {
  arb_neg(a.get(), a.get());
  return a;
}

std::optional<bool> less(const Ball& a, const Ball& b) {
  if (arb_lt(a.get(), b.get()) != 0) return true;
  if (arb_ge(a.get(), b.get()) != 0) return false;
  return std::nullopt;
}

Ball apply(void (*function)(arb_ptr, arb_srcptr, slong), const Ball& x) {
  Ball result = zero_at(x.precision());
  function(result.get(), x.get(), x.precision());
  return result;
}

Ball abs(Ball x) {
  arb_abs(x.get(), x.get());
  return x;
}

Ball square(const Ball& x) { return x * x; }
Ball sqrt(const Ball& x) { return apply(arb_sqrtpos, x); }
Ball exp(const Ball& x) { return apply(arb_exp, x); }
Ball log(const Ball& x) { return apply(arb_log, x); }
Ball pow(const Ball& x, const Ball& exponent) { return combine<arb_pow>(x, exponent); }

Ball ldexp(Ball x, slong exponent) {
  arb_mul_2exp_si(x.get(), x.get(), exponent);
  return x;
}

}  // namespace matpick
