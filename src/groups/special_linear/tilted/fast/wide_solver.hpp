// The coefficients of the completions modulo 1, at any size. fast/solution.hpp says what a solver
// computes.
#pragma once

#include <span>
#include <vector>

#include "core/arithmetic/widths.hpp"
#include "groups/special_linear/fast/odd_minor.hpp"
#include "groups/special_linear/tilted/fast/solution.hpp"

namespace matpick::tilted {

/// `Limbs` is as for OddMinor.
template <std::size_t Limbs>
class WideSolver {
 public:
  using Entry = mpz_class;

  WideSolver(std::size_t n, const MinorBits& bits)
      : m_(n - 1), face_bits_(bits.face), minor_(n, bits.sums / 64 + 1), w_(n), k_(m_), y_(m_) {}

  Solved solve(std::span<const Entry> rows, Solution& solution) {
    sign_ = minor_.find_cofactors(rows, w_);
    if (sign_ == 0) return Solved::no_completion;
    sign_ *= sgn(w_[m_]);
    d_ = abs(w_[m_]);
    for (std::uint64_t attempt = 0;; ++attempt) {
      if (attempt == attempts) return Solved::declined;
      const std::uint64_t k = multipliers(attempt, m_);
      sum_ = 0;
      for (std::size_t j = 0; j < m_; ++j) {
        if ((k_[j] = k >> j & 1) != 0) sum_ += w_[j];
      }
      mpz_gcdext(divisor_.get_mpz_t(), inverse_.get_mpz_t(), nullptr, sum_.get_mpz_t(),
                 d_.get_mpz_t());
      if (divisor_ == 1) break;
      for (std::size_t j = 0; j < m_ && divisor_ != 1; ++j) divisor_ = gcd(divisor_, w_[j]);
      if (divisor_ != 1) return Solved::no_completion;
    }
    inverse_ *= sign_;
    minor_.times_adjugate(k_, y_);
    const std::size_t d_bits = bit_length(d_);
    std::size_t w_bits = d_bits;
    for (std::size_t j = 0; j < m_; ++j) {
      sum_ = y_[j] * inverse_;
      mpz_fdiv_r(y_[j].get_mpz_t(), sum_.get_mpz_t(), d_.get_mpz_t());
      solution.fractions[j] = approximate(y_[j], d_bits) / approximate(d_, d_bits);
      w_bits = std::max(w_bits, bit_length(w_[j]));
    }
    solution.offset = power_of_two(1 - static_cast<long>(d_bits));
    solution.eta = power_of_two(face_bits_ + 2 - static_cast<long>(d_bits + w_bits));
    return Solved::yes;
  }

  /// The completion with those sides.
  void complete(std::span<const Entry> rows, std::uint64_t sides, std::span<Entry> x) {
    for (std::size_t i = 0; i < m_; ++i) {
      if ((sides >> i & 1) != 0) y_[i] -= d_;
    }
    for (std::size_t j = 0; j <= m_; ++j) {
      sum_ = j == minor_.last_column() ? sign_ : 0;
      for (std::size_t i = 0; i < m_; ++i)
        mpz_addmul(sum_.get_mpz_t(), y_[i].get_mpz_t(), rows[i * (m_ + 1) + j].get_mpz_t());
      mpz_divexact(x[j].get_mpz_t(), sum_.get_mpz_t(), d_.get_mpz_t());
    }
  }

 private:
  std::size_t m_;
  long face_bits_;
  OddMinor<Limbs> minor_;
  std::vector<mpz_class> w_;
  std::vector<mp_limb_t> k_;
  std::vector<mpz_class> y_;
  int sign_ = 1;
  mpz_class d_;
  mpz_class sum_;
  mpz_class divisor_;
  mpz_class inverse_;
};

}  // namespace matpick::tilted
