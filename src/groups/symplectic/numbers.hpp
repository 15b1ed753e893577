// The operations that the symplectic algorithms need, alike for Int128, FixedInteger and Integer.
#pragma once

#include <cstddef>
#include <cstdint>

#include <type_traits>

#include "core/arithmetic/bezout.hpp"
#include "core/arithmetic/integer.hpp"
#include "core/arithmetic/words.hpp"
#include "core/random/bit_source.hpp"
#include "core/sampling/scalars.hpp"
#include "groups/symplectic/fixed_integer.hpp"

namespace matpick::symplectic {

Bezout<Int128> bezout(Int128 a, Int128 b);
Bezout<Integer> bezout(const Integer& a, const Integer& b);

/// The results of these two last until this thread calls the same one again.
const Bezout<mpz_class>& gmp_bezout(mpz_srcptr a, mpz_srcptr b);
const mpz_class& gmp_quotient(mpz_srcptr a, mpz_srcptr b);

void append_random_bits(BitSource& source, std::size_t count, Integer& value);

inline bool fits_word(Int128 x) { return x > INT64_MIN && x <= INT64_MAX; }

/// ⌊a / b⌋ for b ≠ 0.
inline Int128 quotient(Int128 a, Int128 b) {
  if (b == 1) return a;
  if (!fits_word(a) || !fits_word(b)) return floor_divide(a, b);
  return floor_divide(static_cast<std::int64_t>(a), static_cast<std::int64_t>(b));
}
inline Integer quotient(const Integer& a, const Integer& b) {
  return fmpz_is_one(b.get()) != 0 ? a : floor_divide(a, b);
}

template <typename Int>
void add_product(Int& sum, const Int& a, const Int& b) {
  sum += a * b;
}
template <typename Int>
void subtract_product(Int& sum, const Int& a, const Int& b) {
  sum -= a * b;
}
inline void add_product(Integer& sum, const Integer& a, const Integer& b) { sum.add_product(a, b); }
inline void subtract_product(Integer& sum, const Integer& a, const Integer& b) {
  sum.subtract_product(a, b);
}

inline int sign_of(Int128 x) { return x > 0 ? 1 : x < 0 ? -1 : 0; }
inline int sign_of(const Integer& x) { return x.sign(); }
template <std::size_t Words>
int sign_of(const FixedInteger<Words>& x) {
  return x.is_negative() ? -1 : x == FixedInteger<Words>() ? 0 : 1;
}

template <typename Int>
Int magnitude(const Int& x) {
  return sign_of(x) < 0 ? -x : x;
}

/// Among the three kinds. Requires that the value fits.
template <typename To, typename From>
To convert(const From& x) {
  if constexpr (std::is_same_v<From, Integer> && std::is_same_v<To, Int128>) {
    return to_int128(x.to_mpz());
  } else if constexpr (std::is_same_v<From, Integer> && !std::is_same_v<To, Integer>) {
    return To(x.to_mpz());
  } else if constexpr (std::is_same_v<From, Int128> && std::is_same_v<To, Integer>) {
    Integer result;
    fmpz_set_signed_uiui(result.get(), static_cast<ulong>(x >> 64), static_cast<ulong>(x));
    return result;
  } else if constexpr (std::is_same_v<To, Integer> && !std::is_same_v<From, Integer>) {
    Integer result;
    fmpz_set_mpz(result.get(), typename From::View(x).get());
    return result;
  } else {
    return To(x);
  }
}

template <std::size_t Words>
bool fits_word(const FixedInteger<Words>& x) {
  return fits_word(x.low()) && x == FixedInteger<Words>(x.low());
}

template <std::size_t Words, typename Fixed = FixedInteger<Words>>
Fixed quotient(const FixedInteger<Words>& a, const FixedInteger<Words>& b) {
  if (b == Fixed(1)) return a;
  return Fixed(gmp_quotient(typename Fixed::View(a).get(), typename Fixed::View(b).get()));
}

template <std::size_t Words, typename Fixed = FixedInteger<Words>>
Bezout<Fixed> bezout(const FixedInteger<Words>& a, const FixedInteger<Words>& b) {
  if (fits_word(a) && fits_word(b)) {
    const auto words = bezout(a.low(), b.low());
    return {words.gcd, words.first, words.second};
  }
  const auto& [gcd, s, t] =
      gmp_bezout(typename Fixed::View(a).get(), typename Fixed::View(b).get());
  return {Fixed(gcd), Fixed(s), Fixed(t)};
}

/// In 0 … b − 1, for b > 0.
template <typename Int>
Int residue(const Int& a, const Int& b) {
  return a - quotient(a, b) * b;
}

/// Exactly uniform on 0 … bound − 1. All types give the same from the same bits; an Int128 bound
/// must fit a word.
inline Int128 random_below(BitSource& source, Int128 bound) {
  return source.below(static_cast<std::uint64_t>(bound));
}
Integer random_below(BitSource& source, const Integer& bound);
template <std::size_t Words>
FixedInteger<Words> random_below(BitSource& source, const FixedInteger<Words>& bound) {
  return convert<FixedInteger<Words>>(random_below(source, convert<Integer>(bound)));
}

/// Exactly uniform on leading·2^shift … (leading + 1)·2^shift − 1.
template <typename Int>
void refine(BitSource& source, std::int64_t leading, std::size_t shift, Int& result) {
  constexpr std::size_t piece = 62;
  result = Int(leading);
  if constexpr (std::is_same_v<Int, Integer>) {
    if (shift > 4 * piece) return append_random_bits(source, shift, result);
  }
  while (shift > 0) {
    const auto count = static_cast<unsigned>(std::min(shift, piece));
    result *= Int(std::int64_t{1} << count);
    result += Int(source.bits(count));
    shift -= count;
  }
}

inline void write_scalar(const Slot& out, std::size_t scalar, Int128 value) {
  out.set(scalar, static_cast<std::int64_t>(value));
}
inline void write_scalar(const Slot& out, std::size_t scalar, const Integer& value) {
  set_integer(out, scalar, value);
}

template <std::size_t Words>
void write_scalar(const Slot& out, std::size_t scalar, const FixedInteger<Words>& value) {
  if (out.integers != nullptr) return write_scalar(out, scalar, value.low());
  mpz_set(out.big_integers[scalar].get_mpz_t(), typename FixedInteger<Words>::View(value).get());
}

template <typename Int>
Int dot(const Int* x, const Int* y, std::size_t size) {
  Int sum{};
  for (std::size_t i = 0; i < size; ++i) add_product(sum, x[i], y[i]);
  return sum;
}

/// The standard symplectic form on two vectors of even length.
template <typename Int>
Int omega(const Int* x, const Int* y, std::size_t size) {
  const std::size_t half = size / 2;
  Int sum{};
  for (std::size_t i = 0; i < half; ++i) {
    add_product(sum, x[i], y[half + i]);
    subtract_product(sum, x[half + i], y[i]);
  }
  return sum;
}

/// x −= multiple·y.
template <typename Int>
void subtract_multiple(Int* x, const Int& multiple, const Int* y, std::size_t size) {
  for (std::size_t i = 0; i < size; ++i) subtract_product(x[i], multiple, y[i]);
}

}  // namespace matpick::symplectic
