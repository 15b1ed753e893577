#include "core/arithmetic/arb_real.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace matpick {
namespace {

ArbReal zero_at(Precision precision) {
  ArbReal result;
  result.set_precision(precision);
  return result;
}

template <auto operation>
ArbReal combine(const ArbReal& a, const ArbReal& b) {
  ArbReal result = zero_at(std::max(a.precision(), b.precision()));
  operation(result.get(), a.get(), b.get(), result.precision());
  return result;
}

template <auto operation>
ArbReal& update_ball(ArbReal& a, const ArbReal& b) {
  a.set_precision(std::max(a.precision(), b.precision()));
  operation(a.get(), a.get(), b.get(), a.precision());
  return a;
}

}  // namespace

Precision precision_for_digits(std::size_t digits) {
  return static_cast<Precision>(digits * 10 / 3) + 32;
}

ArbReal::ArbReal(double value, Precision precision) : precision_(precision) {
  arb_init(value_);
  arb_set_d(value_, value);
}

ArbReal::ArbReal(const Integer& value, Precision precision) : precision_(precision) {
  arb_init(value_);
  arb_set_fmpz(value_, value.get());
}

ArbReal::ArbReal(const mpz_class& value, Precision precision) : precision_(precision) {
  arb_init(value_);
  arf_set_mpz(arb_midref(value_), value.get_mpz_t());
}

ArbReal::ArbReal(const mpq_class& value, Precision precision)
    : ArbReal(value.get_num(), precision) {
  if (value.get_den() != 1) *this /= ArbReal(value.get_den(), precision);
}

ArbReal::ArbReal(const ArbReal& other) : precision_(other.precision_) {
  arb_init(value_);
  arb_set(value_, other.value_);
}

ArbReal::ArbReal(ArbReal&& other) noexcept : precision_(other.precision_) {
  arb_init(value_);
  arb_swap(value_, other.value_);
}

ArbReal& ArbReal::operator=(const ArbReal& other) {
  if (this == &other) return *this;
  arb_set(value_, other.value_);
  precision_ = other.precision_;
  return *this;
}

ArbReal& ArbReal::operator=(ArbReal&& other) noexcept {
  arb_swap(value_, other.value_);
  precision_ = other.precision_;
  return *this;
}

ArbReal ArbReal::pi(Precision precision) {
  ArbReal result = zero_at(precision);
  arb_const_pi(result.get(), precision);
  return result;
}

ArbReal& ArbReal::operator+=(const ArbReal& b) { return update_ball<arb_add>(*this, b); }
ArbReal& ArbReal::operator-=(const ArbReal& b) { return update_ball<arb_sub>(*this, b); }
ArbReal& ArbReal::operator*=(const ArbReal& b) { return update_ball<arb_mul>(*this, b); }
ArbReal& ArbReal::operator/=(const ArbReal& b) { return update_ball<arb_div>(*this, b); }

double ArbReal::to_double() const { return arf_get_d(arb_midref(value_), ARF_RND_NEAR); }

double ArbReal::lower() const { return -(-*this).upper(); }

double ArbReal::upper() const {
  if (arb_is_finite(value_) == 0) return HUGE_VAL;
  ArbReal end;
  arb_get_ubound_arf(arb_midref(end.get()), value_, 64);
  return arf_get_d(arb_midref(end.get()), ARF_RND_CEIL);
}

std::optional<int> ArbReal::sign() const {
  if (arb_is_zero(value_) != 0) return 0;
  if (arb_is_positive(value_) != 0) return 1;
  if (arb_is_negative(value_) != 0) return -1;
  return std::nullopt;
}

std::optional<Integer> ArbReal::floor() const {
  if (arb_is_finite(value_) == 0 || mag_cmp_2exp_si(arb_radref(value_), 0) >= 0)
    return std::nullopt;
  Integer result;
  arf_get_fmpz(result.get(), arb_midref(value_), ARF_RND_FLOOR);
  const bool decided = arb_ge(value_, ArbReal(result, precision_).get()) != 0 &&
                       arb_lt(value_, ArbReal(result + 1, precision_).get()) != 0;
  return decided ? std::optional(result) : std::nullopt;
}

Integer ArbReal::round_midpoint() const {
  Integer result;
  arf_get_fmpz(result.get(), arb_midref(value_), ARF_RND_NEAR);
  return result;
}

std::string ArbReal::to_decimal(std::size_t digits) const {
  ArbReal midpoint;
  arb_get_mid_arb(midpoint.get(), value_);
  char* text = arb_get_str(midpoint.get(), static_cast<slong>(digits), ARB_STR_NO_RADIUS);
  std::string result = text;
  flint_free(text);
  return result;
}

ArbReal operator+(const ArbReal& a, const ArbReal& b) { return combine<arb_add>(a, b); }
ArbReal operator-(const ArbReal& a, const ArbReal& b) { return combine<arb_sub>(a, b); }
ArbReal operator*(const ArbReal& a, const ArbReal& b) { return combine<arb_mul>(a, b); }
ArbReal operator/(const ArbReal& a, const ArbReal& b) { return combine<arb_div>(a, b); }

ArbReal operator-(ArbReal a) {
  arb_neg(a.get(), a.get());
  return a;
}

std::optional<bool> less(const ArbReal& a, const ArbReal& b) {
  if (arb_lt(a.get(), b.get()) != 0) return true;
  if (arb_ge(a.get(), b.get()) != 0) return false;
  return std::nullopt;
}

ArbReal apply(void (*function)(arb_ptr, arb_srcptr, slong), const ArbReal& x) {
  ArbReal result = zero_at(x.precision());
  function(result.get(), x.get(), x.precision());
  return result;
}

ArbReal abs(ArbReal x) {
  arb_abs(x.get(), x.get());
  return x;
}

ArbReal square(const ArbReal& x) { return x * x; }
ArbReal sqrt(const ArbReal& x) { return apply(arb_sqrtpos, x); }
ArbReal exp(const ArbReal& x) { return apply(arb_exp, x); }
ArbReal log(const ArbReal& x) { return apply(arb_log, x); }
ArbReal pow(const ArbReal& x, const ArbReal& exponent) { return combine<arb_pow>(x, exponent); }

ArbReal ldexp(ArbReal x, slong exponent) {
  arb_mul_2exp_si(x.get(), x.get(), exponent);
  return x;
}

}  // namespace matpick
