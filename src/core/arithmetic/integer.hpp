// Integers of any size that need no allocation below 2^62: FLINT's fmpz as a value.
#pragma once

#include <compare>
#include <concepts>
#include <cstdint>
#include <utility>

#include "core/arithmetic/flint.hpp"

namespace matpick {

/// Has the layout of an fmpz, so an array of them may be passed to FLINT's vector functions.
class Integer {
 public:
  Integer() = default;
  template <std::signed_integral T>
  Integer(T value) {
    fmpz_set_si(&value_, value);
  }
  template <std::unsigned_integral T>
  Integer(T value) {
    fmpz_set_ui(&value_, value);
  }
  explicit Integer(const mpz_class& value) { fmpz_set_mpz(&value_, value.get_mpz_t()); }
  Integer(const Integer& other) { fmpz_init_set(&value_, &other.value_); }
  Integer(Integer&& other) noexcept : value_(std::exchange(other.value_, 0)) {}
  Integer& operator=(const Integer& other) {
    if (this != &other) fmpz_set(&value_, &other.value_);
    return *this;
  }
  Integer& operator=(Integer&& other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }
  ~Integer() { fmpz_clear(&value_); }

  fmpz* get() { return &value_; }
  [[nodiscard]] const fmpz* get() const { return &value_; }

  [[nodiscard]] mpz_class to_mpz() const {
    mpz_class result;
    fmpz_get_mpz(result.get_mpz_t(), &value_);
    return result;
  }
  /// Requires that it fits.
  [[nodiscard]] std::int64_t to_int64() const { return fmpz_get_si(&value_); }
  [[nodiscard]] double to_double() const { return fmpz_get_d(&value_); }
  [[nodiscard]] int sign() const { return fmpz_sgn(&value_); }
  [[nodiscard]] std::size_t bits() const { return fmpz_bits(&value_); }

  Integer& operator+=(const Integer& b) { return update<fmpz_add>(*this, b); }
  Integer& operator-=(const Integer& b) { return update<fmpz_sub>(*this, b); }
  Integer& operator*=(const Integer& b) { return update<fmpz_mul>(*this, b); }
  /// *this += a * b, without a temporary.
  Integer& add_product(const Integer& a, const Integer& b) { return update<fmpz_addmul>(a, b); }
  Integer& subtract_product(const Integer& a, const Integer& b) {
    return update<fmpz_submul>(a, b);
  }

  friend Integer operator+(const Integer& a, const Integer& b) { return make<fmpz_add>(a, b); }
  friend Integer operator-(const Integer& a, const Integer& b) { return make<fmpz_sub>(a, b); }
  friend Integer operator*(const Integer& a, const Integer& b) { return make<fmpz_mul>(a, b); }
  friend Integer operator-(Integer a) {
    fmpz_neg(a.get(), a.get());
    return a;
  }
  friend Integer abs(Integer a) {
    fmpz_abs(a.get(), a.get());
    return a;
  }
  /// These three require b ≠ 0, or FLINT aborts.
  friend Integer floor_divide(const Integer& a, const Integer& b) {
    return make<fmpz_fdiv_q>(a, b);
  }
  friend Integer exact_divide(const Integer& a, const Integer& b) {
    return make<fmpz_divexact>(a, b);
  }
  friend Integer modulo(const Integer& a, const Integer& b) { return make<fmpz_mod>(a, b); }
  friend Integer gcd(const Integer& a, const Integer& b) { return make<fmpz_gcd>(a, b); }

  friend bool operator==(const Integer& a, const Integer& b) {
    return fmpz_equal(a.get(), b.get()) != 0;
  }
  friend std::strong_ordering operator<=>(const Integer& a, const Integer& b) {
    return fmpz_cmp(a.get(), b.get()) <=> 0;
  }

 private:
  template <auto operation>
  Integer& update(const Integer& a, const Integer& b) {
    operation(&value_, a.get(), b.get());
    return *this;
  }
  template <auto operation>
  static Integer make(const Integer& a, const Integer& b) {
    Integer result;
    operation(result.get(), a.get(), b.get());
    return result;
  }

  fmpz value_ = 0;
};

}  // namespace matpick
