// The interface of OddMinor for large n, by Dixon's lifting with the prime 2.
//
// An odd minor A is factored once, in words. That gives the lowest digit of the solution of
// A·y = c; the exact residue of that digit is the right side for the next. The quotients w_j/det A
// are recovered from their digits, and their least common denominator is ±det A just if the
// cofactors are coprime. For entries of b bits this takes about n³·(b + log n)·⌈b/48⌉/8 products of
// words, where OddMinor takes n³/3 of numbers of n·(b + log n) bits.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/arithmetic/flint.hpp"
#include "core/arithmetic/words.hpp"

namespace matpick {

/// log2 of Hadamard's bound on the volume of that many rows, rounded up. `norm2` bounds the sum of
/// the squares of their entries.
long volume_bits(const mpz_class& norm2, std::size_t rows);

/// Requires n ≤ 2048 and entries of fewer than 2^24 bits.
class LiftedMinor {
 public:
  explicit LiftedMinor(std::size_t n) : n_(n), m_(n - 1), columns_(n) {}

  /// As in OddMinor, but it returns 0 whenever the cofactors are not coprime.
  int find_cofactors(std::span<const mpz_class> rows, std::span<mpz_class> w);
  [[nodiscard]] std::size_t last_column() const { return columns_.back(); }
  /// v = k·adj(A), for k below 2^8.
  void times_adjugate(std::span<const mp_limb_t> k, std::span<mpz_class> v);

 private:
  int factor(std::span<const mpz_class> rows);
  void solve_in_words(std::span<std::uint64_t> y) const;
  [[nodiscard]] std::vector<mpz_class> lift(std::span<const mpz_class> c, std::size_t count) const;

  std::size_t n_;
  std::size_t m_;
  std::vector<std::size_t> columns_;
  /// A = L·P·U modulo 2^64. L and U have a unit diagonal, in whose place is the inverse of P.
  std::vector<std::uint64_t> factors_;
  std::vector<std::vector<std::int64_t>> digits_;  ///< Of A, a matrix for each place.
  bool is_transposed_ = false;                     ///< Whether those two are of Aᵀ.
  mpz_class determinant_;
  std::size_t cofactor_bits_ = 0;  ///< Bounds the volume of the rows.
  std::size_t adjugate_bits_ = 0;  ///< Bounds that of all but one.
};

}  // namespace matpick
