// Euclid's algorithm on sixteen pairs at once, in doubles, where AVX2 can divide them.
#pragma once

#include "core/arithmetic/lanes.hpp"

namespace matpick {

struct EuclidLanes {
  static constexpr double limit = 0x1p50;

  Lanes a;     ///< In: an integer a0, at most `limit` in size. Out: sa·a0 + ta·b0.
  Lanes b;     ///< In: b0, likewise. Out: sb·a0 + tb·b0.
  Lanes stop;  ///< In: an integer. Steps go on until |a| or |b| is at most this.
  Lanes sa;
  Lanes ta;
  Lanes sb;
  Lanes tb;

  /// The matrix (sa ta; sb tb) has determinant 1, and entries of at most 1.5·limit/(stop + 1).
  /// Which such matrix comes out may depend on the processor.
  void run();

  /// Runs to the end, and sets s·a0 + t·b0 = gcd ≥ 0, with |s| ≤ 1.5·|b0| + 1, |t| ≤ 1.5·|a0| + 1.
  void solve(Lanes& gcd, Lanes& s, Lanes& t) {
    each_lane([&](std::size_t i) { stop[i] = 1; });
    run();
    // One of the two is now 0 or ±1.
    each_lane([&](std::size_t i) {
      const double first = std::abs(a[i]) == 1 ? 1 : b[i] == 0 ? 1 : 0;
      const double value = first != 0 ? a[i] : b[i];
      const double sign = std::copysign(1.0, value);
      const double from_a = first * sign;
      const double from_b = sign - from_a;
      gcd[i] = std::abs(value);
      s[i] = from_a * sa[i] + from_b * sb[i];
      t[i] = from_a * ta[i] + from_b * tb[i];
    });
  }
};

}  // namespace matpick
