// Euclid's algorithm on many pairs at once.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "arithmetic/words.hpp"

namespace matpick {

/// Integers held in doubles, where AVX2 can divide them.
struct EuclidLanes {
  static constexpr std::size_t size = 64;
  static constexpr int max_bits = 50;
  using Column = std::array<double, size>;

  alignas(32) Column a;     ///< In: a0, with |a0| ≤ 2^max_bits. Out: sa·a0 + ta·b0.
  alignas(32) Column b;     ///< In: b0, likewise. Out: sb·a0 + tb·b0.
  alignas(32) Column stop;  ///< In: steps go on until |a| or |b| is at most this.
  alignas(32) Column sa;
  alignas(32) Column ta;
  alignas(32) Column sb;
  alignas(32) Column tb;

  /// Runs the first `count` lanes. The matrix (sa ta; sb tb) has determinant 1; which such matrix
  /// comes out may depend on the processor.
  void run(std::size_t count);
};

/// a and b go in, and s·a + t·b = gcd ≥ 0 comes out, with |s| and |t| not much above |a| and |b|.
template <typename Int>
struct Bezout {
  Int a;
  Int b;
  Int gcd;
  Int s;
  Int t;
};

/// At most EuclidLanes::size pairs, of at most 2^50 in 64 bits, and below 2^124 in 128 bits.
void solve_bezout(std::span<Bezout<std::int64_t>> pairs);
void solve_bezout(std::span<Bezout<Int128>> pairs);

}  // namespace matpick
