// Matrices over GF(q) by FLINT's general routines, which the samplers do not use.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "core/arithmetic/polynomial.hpp"
#include "matpick/layout.hpp"
#include "matpick/matrix.hpp"

#include <flint/fq.h>
#include <flint/fq_mat.h>
#include <flint/perm.h>

namespace matpick::test {

/// All matrices and elements are codes.
class Oracle {
 public:
  explicit Oracle(const FiniteField& field) : p_(field.characteristic) {
    ModularPolynomial modulus(p_, field.degree == 1 ? std::vector<mpz_class>{0, 1} : field.modulus);
    fq_ctx_init_modulus(context_, modulus.value, modulus.context, "x");
  }
  ~Oracle() { fq_ctx_clear(context_); }
  Oracle(const Oracle&) = delete;
  Oracle& operator=(const Oracle&) = delete;

  [[nodiscard]] IntegerMatrix product(const IntegerMatrix& a, const IntegerMatrix& b) const {
    IntegerMatrix result(a.rows(), b.columns());
    Converted room(*this, result);
    fq_mat_mul(room.value, Converted(*this, a).value, Converted(*this, b).value, context_);
    for (std::size_t i = 0; i < result.rows(); ++i) {
      for (std::size_t j = 0; j < result.columns(); ++j) result(i, j) = code(room.entry(i, j));
    }
    return result;
  }

  [[nodiscard]] mpz_class determinant(const IntegerMatrix& matrix) const {
    Converted room(*this, matrix);
    const auto n = static_cast<slong>(matrix.rows());
    std::vector<slong> permutation(n);
    if (fq_mat_lu(permutation.data(), room.value, 0, context_) < n) return 0;
    fq_struct* product = room.entry(0, 0);
    for (slong i = 1; i < n; ++i) fq_mul(product, product, room.entry(i, i), context_);
    if (_perm_parity(permutation.data(), n) != 0) fq_neg(product, product, context_);
    return code(product);
  }

  [[nodiscard]] bool is_symplectic(const IntegerMatrix& matrix, bool antidiagonal = false) const {
    const std::size_t n = matrix.rows();
    IntegerMatrix form(n, n);
    for (std::size_t i = 0; i < n / 2; ++i) {
      const std::size_t partner = antidiagonal ? n - 1 - i : n / 2 + i;
      form(i, partner) = 1;
      form(partner, i) = p_ - 1;
    }
    return product(product(matrix.transposed(), form), matrix) == form;
  }

  /// The family is "GL", "SL" or "Sp".
  [[nodiscard]] bool contains(const std::string& family, const IntegerMatrix& matrix) const {
    if (family == "Sp") return is_symplectic(matrix);
    return family == "SL" ? determinant(matrix) == 1 : determinant(matrix) != 0;
  }

 private:
  struct Converted {
    Converted(const Oracle& oracle, const IntegerMatrix& codes) : context(oracle.context_) {
      fq_mat_init(value, static_cast<slong>(codes.rows()), static_cast<slong>(codes.columns()),
                  context);
      for (std::size_t i = 0; i < codes.rows(); ++i) {
        for (std::size_t j = 0; j < codes.columns(); ++j) {
          slong power = 0;
          for (mpz_class rest = codes(i, j); rest != 0; rest /= oracle.p_) {
            fmpz_poly_set_coeff_fmpz(entry(i, j), power++, Integer(rest % oracle.p_).get());
          }
        }
      }
    }
    ~Converted() { fq_mat_clear(value, context); }
    Converted(const Converted&) = delete;
    Converted& operator=(const Converted&) = delete;

    fq_struct* entry(std::size_t i, std::size_t j) {
      return fq_mat_entry(value, static_cast<slong>(i), static_cast<slong>(j));
    }

    const fq_ctx_struct* context;
    fq_mat_t value;
  };

  [[nodiscard]] mpz_class code(const fq_struct* element) const {
    Integer result;
    fmpz_poly_evaluate_fmpz(result.get(), element, Integer(p_).get());
    return result.to_mpz();
  }

  mpz_class p_;
  fq_ctx_t context_;
};

inline std::string group_name(const std::string& family, std::size_t size, const std::string& q) {
  return family + "(" + std::to_string(size) + "," + q + ")";
}

}  // namespace matpick::test
