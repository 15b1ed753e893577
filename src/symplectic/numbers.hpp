// The operations that the symplectic algorithms need, alike for two words and for any size.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>

#include "arithmetic/integer.hpp"
#include "arithmetic/words.hpp"
#include "random/bit_source.hpp"
#include "sampling/scalars.hpp"

namespace matpick::symplectic {

/// gcd = first·a + second·b ≥ 0, with the cofactors of Euclid's algorithm.
template <typename Int>
struct Bezout {
  Int gcd{};
  Int first{};
  Int second{};
};

Bezout<Int128> bezout(Int128 a, Int128 b);
Bezout<Integer> bezout(const Integer& a, const Integer& b);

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

/// In 0 … b − 1, for b > 0.
inline Int128 residue(Int128 a, Int128 b) { return a - quotient(a, b) * b; }
inline Integer residue(const Integer& a, const Integer& b) { return modulo(a, b); }

inline void add_product(Int128& sum, Int128 a, Int128 b) { sum += a * b; }
inline void add_product(Integer& sum, const Integer& a, const Integer& b) { sum.add_product(a, b); }
inline void subtract_product(Int128& sum, Int128 a, Int128 b) { sum -= a * b; }
inline void subtract_product(Integer& sum, const Integer& a, const Integer& b) {
  sum.subtract_product(a, b);
}

inline int sign_of(Int128 x) { return x > 0 ? 1 : x < 0 ? -1 : 0; }
inline int sign_of(const Integer& x) { return x.sign(); }

template <typename Int>
Int magnitude(const Int& x) {
  return sign_of(x) < 0 ? -x : x;
}

/// Between Int128 and Integer. Requires that the value fits.
template <typename To, typename From>
To convert(const From& x) {
  if constexpr (std::is_same_v<To, From>) {
    return x;
  } else if constexpr (std::is_same_v<To, Integer>) {
    Integer result;
    fmpz_set_signed_uiui(result.get(), static_cast<ulong>(x >> 64), static_cast<ulong>(x));
    return result;
  } else {
    ulong high = 0;
    ulong low = 0;
    fmpz_get_signed_uiui(&high, &low, x.get());
    return static_cast<Int128>(static_cast<Uint128>(high) << 64 | low);
  }
}

/// Exactly uniform on 0 … bound − 1. Both types give the same from the same bits; an Int128 bound
/// must fit a word.
inline Int128 random_below(BitSource& source, Int128 bound) {
  return source.below(static_cast<std::uint64_t>(bound));
}
Integer random_below(BitSource& source, const Integer& bound);

/// Exactly uniform on coarse·2^shift … (coarse + 1)·2^shift − 1.
void refine(BitSource& source, std::int64_t coarse, std::size_t shift, Int128& result);
void refine(BitSource& source, std::int64_t coarse, std::size_t shift, Integer& result);

inline void write_scalar(const Slot& out, std::size_t scalar, Int128 value) {
  out.set(scalar, static_cast<std::int64_t>(value));
}
inline void write_scalar(const Slot& out, std::size_t scalar, const Integer& value) {
  set_integer(out, scalar, value);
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
