#include "integral/pivot_narrow.hpp"

#include <algorithm>
#include <limits>

#include "arithmetic/bezout.hpp"
#include "base/cpu.hpp"

namespace matpick {

bool NarrowPivot::serves(const GroupBall& set) {
  if (set.size != 2 || bit_length(set.bound.limit) > 64) return false;
  const mpz_class side = 2 * set.bound.largest_entry() + 1;
  return bit_length(side * side * (set.both_determinants ? 8 : 4)) <= 64;
}

NarrowPivot::NarrowPivot(const GroupBall& set)
    : radius_(set.bound.largest_entry().get_si()),
      norm2_(set.bound.is_box() ? std::numeric_limits<std::int64_t>::max()
                                : set.bound.limit.get_si()),
      choices_(set.both_determinants ? 8 : 4) {
  const std::uint64_t side = 2 * radius_ + 1;
  const std::uint64_t outcomes = side * side * choices_;
  threshold_ = (0 - outcomes) % outcomes;
}

/// Entries and cofactors are at most 2^30, so nothing overflows.
std::array<std::int64_t, 4> NarrowPivot::draw_one(BitSource& source) const {
  for (Trial trial{};;) {
    if (!propose(source.word(), trial)) continue;
    const std::int64_t a = trial.a;
    const std::int64_t b = trial.b;
    const auto [gcd, s, t] = word_bezout(a, b);
    if (gcd != 1) continue;
    const std::int64_t position = trial.bits & 1;
    const std::int64_t sign = 2 * position - 1;
    const std::int64_t length2 = a * a + b * b;
    const std::int64_t multiple =
        floor_divide(sign * (b * s - a * t), length2) + (trial.bits >> 1 & 1);
    const std::int64_t c = -sign * t - multiple * a;
    const std::int64_t d = sign * s - multiple * b;
    // The pivot is the shorter row, or the first of two equal ones.
    if (c * c + d * d + position > length2) continue;
    if (c * c + d * d + length2 > norm2_ || std::max(std::abs(c), std::abs(d)) > radius_) continue;
    const std::int64_t reflection = 1 - (trial.bits >> 1 & 2);
    if (position == 0) return {reflection * c, reflection * d, a, b};
    return {reflection * a, reflection * b, c, d};
  }
}

void NarrowPivot::draw(std::uint64_t seed, std::uint64_t start, std::size_t count,
                       std::int64_t* out) const {
#if MATPICK_X86
  if (count >= 8 && use_avx2()) return draw_avx2(seed, start, count, out);
#endif
  for (std::size_t k = 0; k < count; ++k) {
    BitSource source(seed, start + k);
    std::ranges::copy(draw_one(source), out + 4 * k);
  }
}

}  // namespace matpick
