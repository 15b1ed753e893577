#include "groups/symplectic/numbers.hpp"

namespace matpick::symplectic {

Bezout<Int128> bezout(Int128 a, Int128 b) {
  if (fits_word(a) && fits_word(b)) {
    const auto words = word_bezout(static_cast<std::int64_t>(a), static_cast<std::int64_t>(b));
    return {words.gcd, words.first, words.second};
  }
  const auto large = bezout(FixedInteger<2>(a), FixedInteger<2>(b));
  return {large.gcd.low(), large.first.low(), large.second.low()};
}

Bezout<Integer> bezout(const Integer& a, const Integer& b) {
  if (a.bits() < 64 && b.bits() < 64) {
    const auto words = word_bezout(a.to_int64(), b.to_int64());
    return {words.gcd, words.first, words.second};
  }
  thread_local mpz_class x;
  thread_local mpz_class y;
  fmpz_get_mpz(x.get_mpz_t(), a.get());
  fmpz_get_mpz(y.get_mpz_t(), b.get());
  const auto& [gcd, s, t] = gmp_bezout(x.get_mpz_t(), y.get_mpz_t());
  return {Integer(gcd), Integer(s), Integer(t)};
}

const Bezout<mpz_class>& gmp_bezout(mpz_srcptr a, mpz_srcptr b) {
  // GMP documents which cofactors it gives; FLINT's differ among versions.
  thread_local Bezout<mpz_class> result;
  mpz_gcdext(result.gcd.get_mpz_t(), result.first.get_mpz_t(), result.second.get_mpz_t(), a, b);
  return result;
}

const mpz_class& gmp_quotient(mpz_srcptr a, mpz_srcptr b) {
  thread_local mpz_class result;
  mpz_fdiv_q(result.get_mpz_t(), a, b);
  return result;
}

Integer random_below(BitSource& source, const Integer& bound) {
  if (bound.bits() < 64) return source.below(static_cast<std::uint64_t>(bound.to_int64()));
  mpz_class result;
  source.below(bound.to_mpz(), result);
  return Integer(result);
}

void append_random_bits(BitSource& source, std::size_t count, Integer& value) {
  mpz_class low;
  source.bits(count, low);
  fmpz_mul_2exp(value.get(), value.get(), count);
  value += Integer(low);
}

}  // namespace matpick::symplectic
