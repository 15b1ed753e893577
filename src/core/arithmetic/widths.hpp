// One spelling for 64-bit, 128-bit and GMP integers, for algorithms written over their type.
#pragma once

#include <gmpxx.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>

#include "core/arithmetic/words.hpp"

namespace matpick {

inline void assign(mpz_class& to, std::int64_t value) { to = static_cast<long>(value); }
inline void assign(mpz_class& to, const mpz_class& value) { to = value; }
/// Reuses the limbs of `to`.
inline void assign(mpz_class& to, Int128 value) {
  const Uint128 magnitude = value < 0 ? -static_cast<Uint128>(value) : value;
  mp_limb_t* limbs = mpz_limbs_write(to.get_mpz_t(), 2);
  limbs[0] = static_cast<mp_limb_t>(magnitude);
  limbs[1] = static_cast<mp_limb_t>(magnitude >> 64);
  mpz_limbs_finish(to.get_mpz_t(), value < 0 ? -2 : 2);
}

/// The value, with a relative error below 2^−51.
inline double approximate(std::int64_t value) { return static_cast<double>(value); }
inline double approximate(Int128 value) {
  const auto low = static_cast<std::int64_t>(value);
  const auto high = static_cast<std::int64_t>((value - low) >> 64);
  return static_cast<double>(high) * 0x1p64 + static_cast<double>(low);
}

/// 2^exponent, with the exponent held between ±1000.
inline double power_of_two(long exponent) {
  return std::bit_cast<double>(
      static_cast<std::uint64_t>(std::clamp(exponent, -1000L, 1000L) + 1023) << 52);
}

/// value / 2^shift, with a relative error below 2^−51 or an absolute one below 2^−800. Requires a
/// result below 2^800.
inline double approximate(const mpz_class& value, std::size_t shift) {
  const auto top = static_cast<mp_size_t>(mpz_size(value.get_mpz_t())) - 1;
  const double leading = static_cast<double>(mpz_getlimbn(value.get_mpz_t(), top)) * 0x1p64 +
                         static_cast<double>(mpz_getlimbn(value.get_mpz_t(), top - 1));
  return leading * sgn(value) * power_of_two(64 * (top - 1) - static_cast<long>(shift));
}

}  // namespace matpick
