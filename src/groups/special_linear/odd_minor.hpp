// Cofactors of n − 1 rows by elimination modulo a power of two.
//
// Rows whose cofactors are coprime have an odd minor A. Modulo 2^k it has an LU form with odd
// pivots, which needs no exact division, and 2^k is large enough to recover each cofactor.
#pragma once

#include <gmpxx.h>

#include <algorithm>
#include <span>
#include <vector>

#include "core/arithmetic/low_limbs.hpp"
#include "matpick/monitor.hpp"

namespace matpick {

/// Orders the columns so that each leading minor of the rows is odd, and returns the sign of that
/// permutation. Returns 0 if the rows, at most 64 entries long, are dependent modulo 2.
int order_for_odd_minors(std::span<const mpz_class> rows, std::span<std::size_t> columns);

template <std::size_t Fixed>
class OddMinor {
 public:
  OddMinor(std::size_t n, std::size_t limbs)
      : n_(n), ring_(limbs), store_((n * n + n + 1) * limbs) {}

  /// Factors the rows, with their columns in the order from order_for_odd_minors().
  void factor(std::span<const mpz_class> rows, std::span<const std::size_t> columns) {
    const std::size_t m = n_ - 1;
    for (std::size_t i = 0; i < m; ++i) {
      for (std::size_t j = 0; j < n_; ++j) ring_.set(at(i, j), rows[i * n_ + columns[j]]);
    }
    std::copy_n(at(0, 0), ring_.size(), det());
    for (std::size_t r = 0; r < m; ++r) {
      if constexpr (Fixed == 0) check_cancelled();
      ring_.invert(inverse_pivot(r), at(r, r));
      if (r > 0) ring_.multiply(det(), det(), at(r, r));
      for (std::size_t i = r + 1; i < m; ++i) {
        ring_.multiply(at(i, r), at(i, r), inverse_pivot(r));
        for (std::size_t j = r + 1; j < n_; ++j)
          ring_.subtract_product(at(i, j), at(i, r), at(r, j));
      }
    }
  }

  /// The w with det(rows; x) = x·w, in the new order. Its last entry is det A.
  void cofactors(std::span<mpz_class> w) {
    const std::size_t m = n_ - 1;
    std::copy_n(det(), ring_.size(), unknown(m));
    for (std::size_t r = m; r-- > 0;) {
      std::fill_n(unknown(r), ring_.size(), 0);
      for (std::size_t j = r + 1; j < n_; ++j)
        ring_.subtract_product(unknown(r), at(r, j), unknown(j));
      ring_.multiply(unknown(r), unknown(r), inverse_pivot(r));
    }
    for (std::size_t j = 0; j < n_; ++j) ring_.get(w[j], unknown(j));
  }

  /// v = k·adj(A).
  void times_adjugate(std::span<const mp_limb_t> k, std::span<mpz_class> v) {
    const std::size_t m = n_ - 1;
    for (std::size_t j = 0; j < m; ++j) {
      mpn_mul_1(unknown(j), det(), ring_.size(), k[j]);
      for (std::size_t i = 0; i < j; ++i) ring_.subtract_product(unknown(j), unknown(i), at(i, j));
      ring_.multiply(unknown(j), unknown(j), inverse_pivot(j));
    }
    for (std::size_t j = m; j-- > 0;) {
      for (std::size_t i = j + 1; i < m; ++i)
        ring_.subtract_product(unknown(j), unknown(i), at(i, j));
      ring_.get(v[j], unknown(j));
    }
  }

 private:
  mp_limb_t* at(std::size_t i, std::size_t j) { return &store_[(i * n_ + j) * ring_.size()]; }
  mp_limb_t* inverse_pivot(std::size_t r) { return at(n_ - 1, r); }
  mp_limb_t* unknown(std::size_t j) { return at(n_, j); }
  mp_limb_t* det() { return at(n_, n_); }

  std::size_t n_;
  LowLimbs<Fixed> ring_;
  std::vector<mp_limb_t> store_;
};

}  // namespace matpick
