// Real intervals that provably hold their value: Arb's balls as values.
#pragma once

#include <concepts>
#include <cstddef>
#include <optional>
#include <string>

#include "core/arithmetic/flint.hpp"
#include "core/arithmetic/integer.hpp"

#include MATPICK_ARB_HEADER(arb.h)

namespace matpick {

/// A number of bits of working precision.
using Precision = slong;

/// Enough bits for that many decimal digits, with a margin.
Precision precision_for_digits(std::size_t digits);

/// Each ball carries a working precision, and an operation uses the larger of its operands'.
/// Small integers convert implicitly, exactly, and with precision 64.
class ArbReal {
 public:
  ArbReal() { arb_init(value_); }
  template <std::integral T>
  ArbReal(T value, Precision precision = 64) : ArbReal(Integer(value), precision) {}
  /// These three are exact, whatever the precision.
  ArbReal(double value, Precision precision);
  ArbReal(const Integer& value, Precision precision);
  ArbReal(const mpz_class& value, Precision precision);
  ArbReal(const mpq_class& value, Precision precision);
  ArbReal(const ArbReal& other);
  ArbReal(ArbReal&& other) noexcept;
  ArbReal& operator=(const ArbReal& other);
  ArbReal& operator=(ArbReal&& other) noexcept;
  ~ArbReal() { arb_clear(value_); }

  static ArbReal pi(Precision precision);

  arb_ptr get() { return value_; }
  [[nodiscard]] arb_srcptr get() const { return value_; }
  [[nodiscard]] Precision precision() const { return precision_; }
  void set_precision(Precision precision) { precision_ = precision; }

  ArbReal& operator+=(const ArbReal& b);
  ArbReal& operator-=(const ArbReal& b);
  ArbReal& operator*=(const ArbReal& b);
  ArbReal& operator/=(const ArbReal& b);

  /// The midpoint, rounded to nearest.
  [[nodiscard]] double to_double() const;
  /// Doubles that enclose the ball.
  [[nodiscard]] double lower() const;
  [[nodiscard]] double upper() const;
  /// −1, 0 or 1 if the ball decides it.
  [[nodiscard]] std::optional<int> sign() const;
  /// The floor if the ball decides it.
  [[nodiscard]] std::optional<Integer> floor() const;
  /// An integer nearest to the midpoint. Requires a finite ball.
  [[nodiscard]] Integer round_midpoint() const;
  /// The midpoint to that many significant digits, valid as a JSON number. Requires a finite ball.
  [[nodiscard]] std::string to_decimal(std::size_t digits) const;

 private:
  arb_t value_;
  Precision precision_ = 64;
};

ArbReal operator+(const ArbReal& a, const ArbReal& b);
ArbReal operator-(const ArbReal& a, const ArbReal& b);
ArbReal operator*(const ArbReal& a, const ArbReal& b);
ArbReal operator/(const ArbReal& a, const ArbReal& b);
ArbReal operator-(ArbReal a);

/// Whether a < b, if the balls decide it. There is no operator<, which would hide the third case.
std::optional<bool> less(const ArbReal& a, const ArbReal& b);

/// Applies one of Arb's functions of one argument: `apply(arb_expm1, x)`.
ArbReal apply(void (*function)(arb_ptr, arb_srcptr, slong), const ArbReal& x);

ArbReal abs(ArbReal x);
ArbReal square(const ArbReal& x);
/// For a value known not to be negative; a negative part of the ball is cut off.
ArbReal sqrt(const ArbReal& x);
ArbReal exp(const ArbReal& x);
ArbReal log(const ArbReal& x);
ArbReal pow(const ArbReal& x, const ArbReal& exponent);
/// x · 2^exponent.
ArbReal ldexp(ArbReal x, slong exponent);

}  // namespace matpick
