// Owners for FLINT's polynomials over Z and over GF(p).
#pragma once

#include <vector>

#include "core/arithmetic/integer.hpp"

#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/fmpz_poly.h>

namespace matpick {

struct Polynomial {
  Polynomial() { fmpz_poly_init(value); }
  ~Polynomial() { fmpz_poly_clear(value); }
  Polynomial(const Polynomial&) = delete;
  Polynomial& operator=(const Polynomial&) = delete;

  fmpz_poly_t value;
};

struct ModularPolynomial {
  /// The constant term comes first.
  ModularPolynomial(const mpz_class& p, const std::vector<mpz_class>& coefficients) {
    fmpz_mod_ctx_init(context, Integer(p).get());
    fmpz_mod_poly_init(value, context);
    for (std::size_t i = 0; i < coefficients.size(); ++i) {
      fmpz_mod_poly_set_coeff_fmpz(value, static_cast<slong>(i), Integer(coefficients[i]).get(),
                                   context);
    }
  }
  ~ModularPolynomial() {
    fmpz_mod_poly_clear(value, context);
    fmpz_mod_ctx_clear(context);
  }
  ModularPolynomial(const ModularPolynomial&) = delete;
  ModularPolynomial& operator=(const ModularPolynomial&) = delete;

  fmpz_mod_ctx_t context;
  fmpz_mod_poly_t value;
};

}  // namespace matpick
