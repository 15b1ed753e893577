// Extended gcds on top of EuclidLanes: directly for small pairs, by Lehmer's method for wide ones.
#include <algorithm>

#include "arithmetic/euclid_lanes.hpp"
#include "arithmetic/widths.hpp"

namespace matpick {
namespace {

/// The gcd of a finished lane, with its sign taken out, and the row that gives it.
Bezout<std::int64_t> finished_lane(const EuclidLanes& lanes, std::size_t i) {
  const bool first = lanes.a[i] != 0;
  const double gcd = lanes.a[i] + lanes.b[i];
  const double sign = std::copysign(1.0, gcd);
  return {0, 0, static_cast<std::int64_t>(gcd * sign),
          static_cast<std::int64_t>((first ? lanes.sa : lanes.sb)[i] * sign),
          static_cast<std::int64_t>((first ? lanes.ta : lanes.tb)[i] * sign)};
}

/// Two rows (value, s, t) with value = s·a + t·b. Any step of determinant ±1 keeps that true, so
/// quotients taken from the leading bits need not be the true ones.
class LehmerPair {
 public:
  void start(const Bezout<Int128>& pair) {
    first_ = {pair.a, 1, 0};
    second_ = {pair.b, 0, 1};
  }

  /// Puts the leading bits in a lane. False if the cofactors might overflow.
  bool load(EuclidLanes& lanes, std::size_t i) {
    constexpr int half = EuclidLanes::max_bits / 2;
    if (width_of(first_.value) < width_of(second_.value)) std::swap(first_, second_);
    while (excess() > 0 && second_.value != 0 && width_of(second_.value) <= excess() + half + 1) {
      if (!fits(width_of(first_.value) - width_of(second_.value) + 2)) return false;
      const Int128 q = first_.value / second_.value;
      first_ = {first_.value - q * second_.value, first_.s - q * second_.s,
                first_.t - q * second_.t};
      std::swap(first_, second_);
    }
    const int shift = std::max(excess(), 0);
    last_round_ = shift == 0 || second_.value == 0;
    lanes.a[i] = static_cast<double>(static_cast<std::int64_t>(first_.value >> shift));
    lanes.b[i] = static_cast<double>(static_cast<std::int64_t>(second_.value >> shift));
    lanes.stop[i] = last_round_ ? 0 : 1 << half;
    return fits(last_round_ ? width_of(first_.value >> shift) + 1 : half + 2);
  }

  /// Applies the lane's matrix. True if that finished the pair.
  bool advance(const EuclidLanes& lanes, std::size_t i, Bezout<Int128>& pair) {
    if (last_round_) {
      const auto lane = finished_lane(lanes, i);
      const Row row = combined(lane.s, lane.t);
      pair = {pair.a, pair.b, row.value, row.s, row.t};
      return true;
    }
    const auto word = [](double x) { return static_cast<std::int64_t>(x); };
    const Row first = combined(word(lanes.sa[i]), word(lanes.ta[i]));
    second_ = combined(word(lanes.sb[i]), word(lanes.tb[i]));
    first_ = first;
    return false;
  }

 private:
  struct Row {
    Int128 value, s, t;
  };

  [[nodiscard]] int excess() const { return width_of(first_.value) - EuclidLanes::max_bits; }

  /// Whether sums of two cofactors times factors of that many bits stay in range.
  [[nodiscard]] bool fits(int factor_bits) const {
    const auto ones = [](Int128 x) { return x ^ (x >> 127); };
    return width_of(ones(first_.s) | ones(first_.t) | ones(second_.s) | ones(second_.t)) +
               factor_bits <=
           125;
  }

  /// The products of the values may wrap; their sum is no larger than they were.
  [[nodiscard]] Row combined(std::int64_t x, std::int64_t y) const {
    const auto sum = [&](Int128 p, Int128 q) {
      return static_cast<Int128>(static_cast<Uint128>(p) * x + static_cast<Uint128>(q) * y);
    };
    return {sum(first_.value, second_.value), sum(first_.s, second_.s), sum(first_.t, second_.t)};
  }

  Row first_;
  Row second_;
  bool last_round_;
};

void bezout_by_gmp(Bezout<Int128>& pair) {
  mpz_class gcd;
  mpz_class s;
  mpz_class t;
  mpz_gcdext(gcd.get_mpz_t(), s.get_mpz_t(), t.get_mpz_t(), to_mpz(pair.a).get_mpz_t(),
             to_mpz(pair.b).get_mpz_t());
  pair = {pair.a, pair.b, to_int128(gcd), to_int128(s), to_int128(t)};
}

}  // namespace

void solve_bezout(std::span<Bezout<std::int64_t>> pairs) {
  EuclidLanes lanes;
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    lanes.a[i] = static_cast<double>(pairs[i].a);
    lanes.b[i] = static_cast<double>(pairs[i].b);
    lanes.stop[i] = 0;
  }
  lanes.run(pairs.size());
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    const auto lane = finished_lane(lanes, i);
    pairs[i] = {pairs[i].a, pairs[i].b, lane.gcd, lane.s, lane.t};
  }
}

void solve_bezout(std::span<Bezout<Int128>> pairs) {
  EuclidLanes lanes;
  std::array<LehmerPair, EuclidLanes::size> states;
  std::array<std::size_t, EuclidLanes::size> open;
  std::size_t count = pairs.size();
  for (std::size_t i = 0; i < count; ++i) states[open[i] = i].start(pairs[i]);
  while (count > 0) {
    std::size_t loaded = 0;
    for (std::size_t i = 0; i < count; ++i) {
      if (states[open[i]].load(lanes, loaded)) {
        open[loaded++] = open[i];
      } else {
        bezout_by_gmp(pairs[open[i]]);
      }
    }
    lanes.run(loaded);
    count = 0;
    for (std::size_t i = 0; i < loaded; ++i) {
      if (!states[open[i]].advance(lanes, i, pairs[open[i]])) open[count++] = open[i];
    }
  }
}

}  // namespace matpick
