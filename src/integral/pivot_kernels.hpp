// The pivot-row trial for n = 2 and n = 3 in machine words, around one extended gcd that the
// caller runs for many trials at once. Doubles steer and filter; the entries are exact throughout.
#pragma once

#include <array>
#include <cmath>
#include <utility>

#include "arithmetic/euclid_lanes.hpp"
#include "arithmetic/widths.hpp"
#include "integral/pivot_trial.hpp"

namespace matpick {

/// Whether a coefficient known within `error` has a certain floor and, on the side chosen, leaves
/// 1 − coefficient² above `rival`, so that the new row is the pivot without a tie.
inline bool clear_of_ties(double coefficient, double error, double rival) {
  const double size = std::abs(coefficient);
  return size > error && 1 - size > error + rival;
}

/// For entries of at most 50 bits in std::int64_t, or 120 in Int128.
template <typename Int>
struct PairTrial {
  using Entry = Int;
  using Wide = Int;
  static constexpr std::size_t size = 2;

  std::array<Entry, 4> entries;
  PivotChoice choice;

  /// False if the cofactors are all even.
  bool start(Bezout<Wide>& pair) const {
    pair.a = entries[0];
    pair.b = entries[1];
    return ((entries[0] | entries[1]) & 1) != 0;
  }

  static bool try_again(Bezout<Wide>& /*pair*/) { return false; }

  /// Sets the last row. The bound is left to the caller.
  Verdict finish(const Bezout<Wide>& pair) {
    if (pair.gcd != 1) return Verdict::rejected;
    const Int c = -pair.t * choice.sign(size);
    const Int d = pair.s * choice.sign(size);
    const double a = approximate(entries[0]);
    const double b = approximate(entries[1]);
    const double inverse = 1 / (a * a + b * b);
    const double coefficient = (a * approximate(c) + b * approximate(d)) * inverse;
    if (std::abs(coefficient) > 8) return Verdict::undecided;
    const std::int64_t multiple = static_cast<std::int64_t>(coefficient + 16) - 16 + choice.side(0);
    entries[2] = c - multiple * entries[0];
    entries[3] = d - multiple * entries[1];
    const bool clear =
        clear_of_ties(coefficient - static_cast<double>(multiple), 0x1p-40, 2 * inverse * inverse);
    return clear ? Verdict::kept : Verdict::undecided;
  }
};

/// For two rows whose sum of squares is below 2^48 with std::int64_t, or 2^121 with Int128.
template <typename Int>
struct TripleTrial {
  using Entry = std::int64_t;
  using Wide = Int;
  using Real3 = std::array<double, 3>;
  static constexpr std::size_t size = 3;

  std::array<Entry, 9> entries;
  PivotChoice choice;
  std::array<Wide, 3> w;  ///< The cofactors.
  std::array<unsigned, 3>
      order;  ///< The gcd is that of w[order[0]] and w[order[1]] + k·w[order[2]].
  int k;

  bool start(Bezout<Wide>& pair) {
    const Entry* u = entries.data();
    const Entry* v = u + 3;
    w = {Wide{u[1]} * v[2] - Wide{u[2]} * v[1], Wide{u[2]} * v[0] - Wide{u[0]} * v[2],
         Wide{u[0]} * v[1] - Wide{u[1]} * v[0]};
    const auto first_odd = static_cast<unsigned>((~w[0] & 1) + (~(w[0] | w[1]) & 1));
    order = {first_odd, (first_odd + 1) % 3, (first_odd + 2) % 3};
    k = 0;
    pair.a = w[order[0]];
    pair.b = w[order[1]];
    return (pair.a & 1) != 0;
  }

  /// If two cofactors share a factor that the third lacks, mixes the third in.
  bool try_again(Bezout<Wide>& pair) {
    if (pair.gcd == 1 || k == most_k || !coprime_to_third(pair.gcd)) return false;
    ++k;
    pair.b += w[order[2]];
    return true;
  }

  Verdict finish(const Bezout<Wide>& pair) {
    if (pair.gcd != 1) return k == most_k ? Verdict::undecided : Verdict::rejected;
    if (!(std::abs(approximate(pair.s)) + std::abs(approximate(pair.t)) < range / 8))
      return Verdict::undecided;
    std::array<Wide, 3> x;
    x[order[0]] = pair.s * choice.sign(size);
    x[order[1]] = pair.t * choice.sign(size);
    x[order[2]] = x[order[1]] * k;
    return reduce(x);
  }

 private:
  static constexpr int most_k = 6;
  static constexpr double range = sizeof(Wide) == 8 ? 0x1p62 : 0x1p126;

  [[nodiscard]] bool coprime_to_third(Wide gcd) const {
    Wide rest = w[order[2]];
    while (gcd != 0) rest = std::exchange(gcd, rest % gcd);
    return rest == 1 || rest == -1;
  }

  template <typename T>
  static Real3 real(const T* v) {
    return {approximate(v[0]), approximate(v[1]), approximate(v[2])};
  }
  static double dot(const Real3& a, const Real3& b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }
  static Real3 cross(const Real3& a, const Real3& b) {
    return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
  }

  /// Subtracts rows from x. Its coefficients are x·(v×w)/|w|² and x·(w×u)/|w|², and in doubles
  /// each errs by less than 2^−46·|x|·|(u, v)|/|w|. A long x takes more than one pass.
  Verdict reduce(std::array<Wide, 3>& x) {
    const Real3 u = real(&entries[0]);
    const Real3 v = real(&entries[3]);
    const Real3 normal = real(w.data());
    const double inverse = 1 / dot(normal, normal);
    const double rows2 = dot(u, u) + dot(v, v);
    const std::array<Real3, 2> duals = {cross(v, normal), cross(normal, u)};
    for (int pass = 0; pass < 4; ++pass) {
      const Real3 point = real(x.data());
      const double skew =
          std::sqrt(dot(point, point) * rows2 * inverse);  // Bounds the coefficients.
      if (!(skew < 0x1p62 && skew * skew * rows2 < range * range / 16)) break;
      bool clear = true;
      for (std::size_t i = 0; i < 2; ++i) {
        const double coefficient = dot(point, duals[i]) * inverse;
        auto multiple = static_cast<std::int64_t>(coefficient);
        multiple += choice.side(i) - (coefficient < static_cast<double>(multiple) ? 1 : 0);
        for (std::size_t j = 0; j < 3; ++j) x[j] -= Wide{multiple} * entries[3 * i + j];
        clear &= clear_of_ties(coefficient - static_cast<double>(multiple),
                               0x1p-46 * skew + 0x1p-40, 1.01 * rows2 * inverse * inverse);
      }
      if (!clear) continue;
      for (std::size_t j = 0; j < 3; ++j) entries[6 + j] = static_cast<Entry>(x[j]);
      return Verdict::kept;
    }
    return Verdict::undecided;
  }
};

}  // namespace matpick
