#include "symplectic/numbers.hpp"

#include <utility>

namespace matpick::symplectic {
namespace {

Bezout<std::int64_t> word_bezout(std::int64_t a, std::int64_t b) {
  auto r0 = static_cast<std::uint64_t>(a < 0 ? -a : a);
  auto r1 = static_cast<std::uint64_t>(b < 0 ? -b : b);
  std::int64_t s0 = 1;
  std::int64_t s1 = 0;
  std::int64_t t0 = 0;
  std::int64_t t1 = 1;
  while (r1 != 0) {
    const auto q = static_cast<std::int64_t>(r0 / r1);
    r0 = std::exchange(r1, r0 % r1);
    s0 = std::exchange(s1, s0 - q * s1);
    t0 = std::exchange(t1, t0 - q * t1);
  }
  return {static_cast<std::int64_t>(r0), a < 0 ? -s0 : s0, b < 0 ? -t0 : t0};
}

}  // namespace

Bezout<Int128> bezout(Int128 a, Int128 b) {
  if (fits_word(a) && fits_word(b)) {
    const auto words = word_bezout(static_cast<std::int64_t>(a), static_cast<std::int64_t>(b));
    return {words.gcd, words.first, words.second};
  }
  const auto large = bezout(convert<Integer>(a), convert<Integer>(b));
  return {convert<Int128>(large.gcd), convert<Int128>(large.first), convert<Int128>(large.second)};
}

Bezout<Integer> bezout(const Integer& a, const Integer& b) {
  if (a.bits() < 64 && b.bits() < 64) {
    const auto words = word_bezout(a.to_int64(), b.to_int64());
    return {words.gcd, words.first, words.second};
  }
  // GMP documents which cofactors it gives; FLINT's differ among versions.
  thread_local mpz_class x;
  thread_local mpz_class y;
  thread_local Bezout<mpz_class> result;
  fmpz_get_mpz(x.get_mpz_t(), a.get());
  fmpz_get_mpz(y.get_mpz_t(), b.get());
  mpz_gcdext(result.gcd.get_mpz_t(), result.first.get_mpz_t(), result.second.get_mpz_t(),
             x.get_mpz_t(), y.get_mpz_t());
  return {Integer(result.gcd), Integer(result.first), Integer(result.second)};
}

Integer random_below(BitSource& source, const Integer& bound) {
  if (bound.bits() < 64) return source.below(static_cast<std::uint64_t>(bound.to_int64()));
  mpz_class result;
  source.below(bound.to_mpz(), result);
  return Integer(result);
}

void refine(BitSource& source, std::int64_t coarse, std::size_t shift, Int128& result) {
  result = coarse * (Int128{1} << shift) + source.bits(static_cast<unsigned>(shift));
}

void refine(BitSource& source, std::int64_t coarse, std::size_t shift, Integer& result) {
  fmpz_set_si(result.get(), coarse);
  if (shift < 64) {
    fmpz_mul_2exp(result.get(), result.get(), shift);
    fmpz_add_ui(result.get(), result.get(), source.bits(static_cast<unsigned>(shift)));
    return;
  }
  thread_local mpz_class low;
  source.bits(shift, low);
  fmpz_mul_2exp(result.get(), result.get(), shift);
  result += Integer(low);
}

}  // namespace matpick::symplectic
