#include "congruence/subgroup.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "arithmetic/words.hpp"
#include "matpick/error.hpp"

#include <flint/ulong_extras.h>

namespace matpick {
namespace {

/// Divides the primes below 10,000 out of `rest`, and returns them.
std::vector<mpz_class> remove_small_primes(mpz_class& rest) {
  std::vector<mpz_class> primes;
  for (ulong p = 2; p < 10'000 && rest > 1; p = n_nextprime(p, 1)) {
    const mpz_class prime(p);
    if (mpz_remove(rest.get_mpz_t(), rest.get_mpz_t(), prime.get_mpz_t()) > 0) {
      primes.push_back(prime);
    }
  }
  return primes;
}

/// The index, if these are the primes of the level.
mpz_class index_from(const CongruenceSubgroup& group, const std::vector<mpz_class>& primes) {
  mpz_class index = group.b_modulus() * group.level * group.d_modulus();
  for (const mpz_class& p : primes) {
    index = index / p * (p + 1);
    if (group.kind != CongruenceSubgroup::Kind::gamma0) index = index / p * (p - 1);
  }
  return index;
}

}  // namespace

bool CongruenceSubgroup::contains(const Matrix2<Integer>& m) const {
  if (level == 1) return true;
  const Integer modulus(level);
  const auto vanishes = [&](const Integer& x) { return modulo(x, modulus).sign() == 0; };
  return vanishes(m.c) && (kind == Kind::gamma0 || vanishes(m.d - 1)) &&
         (kind != Kind::gamma || vanishes(m.b));
}

mpz_class CongruenceSubgroup::index() const {
  mpz_class rest = level;
  std::vector<mpz_class> primes = remove_small_primes(rest);
  if (rest.fits_ulong_p()) {
    n_factor_t factors;
    n_factor_init(&factors);
    if (rest > 1) n_factor(&factors, rest.get_ui(), 1);
    for (int k = 0; k < factors.num; ++k) primes.emplace_back(factors.p[k]);
  } else if (bit_length(rest) <= 4096 && mpz_probab_prime_p(rest.get_mpz_t(), 30) != 0) {
    primes.push_back(rest);
  } else {
    throw Error(
        "the index needs the factors of the level: apart from primes below 10000, the level must "
        "be below 2^64, or a prime below 2^4096");
  }
  return index_from(*this, primes);
}

mpz_class CongruenceSubgroup::translations(const mpz_class& norm2) const {
  const mpz_class farthest = sqrt(norm2 - 2) / b_modulus();
  return (2 * farthest + 1) * (contains_minus_one() ? 2 : 1);
}

double CongruenceSubgroup::log10_size(const mpz_class& norm2) const {
  // Below the level only translations fit. Above it their transposes do too, and the rest soon
  // follows the limit law.
  const double log10_translations = log10_of(translations(norm2));
  if (norm2 < level * level + 2) return log10_translations;
  mpz_class rest = level;
  const double by_limit_law =
      log10_of(6 * norm2) - log10_of(index_from(*this, remove_small_primes(rest)));
  return std::max(by_limit_law, log10_translations + (kind == Kind::gamma ? std::log10(2.0) : 0));
}

}  // namespace matpick
