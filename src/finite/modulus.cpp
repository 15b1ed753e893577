#include "finite/modulus.hpp"

#include "finite/polynomial.hpp"
#include "matpick/monitor.hpp"

#include <flint/fq.h>

namespace matpick::finite {
namespace {

/// Ben-Or's test. It tries factors by rising degree, so it turns most candidates down at once.
bool is_irreducible(const mpz_class& p, const std::vector<mpz_class>& coefficients) {
  const ModularPolynomial f(p, coefficients);
  const ModularPolynomial x(p, {0, 1});
  ModularPolynomial power(p, {0, 1});
  ModularPolynomial common(p, {});
  for (std::size_t degree = 1; 2 * degree < coefficients.size(); ++degree) {
    fmpz_mod_poly_powmod_fmpz_binexp(power.value, power.value, Integer(p).get(), f.value,
                                     f.context);
    fmpz_mod_poly_sub(common.value, power.value, x.value, f.context);
    fmpz_mod_poly_gcd(common.value, common.value, f.value, f.context);
    if (fmpz_mod_poly_degree(common.value, f.context) > 0) return false;
  }
  return true;
}

/// Counts in base height + 1 below the leading coefficient; false when it wraps around.
bool next_candidate(std::vector<mpz_class>& coefficients, unsigned long height) {
  for (std::size_t i = 0; i + 1 < coefficients.size(); ++i) {
    if (++coefficients[i] <= height) return true;
    coefficients[i] = 0;
  }
  return false;
}

}  // namespace

std::vector<mpz_class> conway_polynomial(const mpz_class& p, std::size_t degree) {
  fq_ctx_t field;
  if (_fq_ctx_init_conway(field, Integer(p).get(), static_cast<slong>(degree), "x") == 0) return {};
  std::vector<mpz_class> coefficients(degree + 1);
  for (std::size_t i = 0; i <= degree; ++i) {
    fmpz_get_mpz(coefficients[i].get_mpz_t(), fq_ctx_modulus(field)->coeffs + i);
  }
  fq_ctx_clear(field);
  return coefficients;
}

std::vector<mpz_class> first_irreducible(const mpz_class& p, std::size_t degree) {
  std::vector<mpz_class> coefficients(degree + 1);
  coefficients.back() = 1;
  for (unsigned long height = 1;; ++height) {
    while (next_candidate(coefficients, height)) {
      check_cancelled();
      if (coefficients[0] != 0 && is_irreducible(p, coefficients)) return coefficients;
    }
  }
}

}  // namespace matpick::finite
