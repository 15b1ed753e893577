// A round runs Euclid's algorithm on the leading 50 bits until half are gone, and applies its
// matrix to the whole rows. Any matrix of determinant 1 keeps the gcd, so the quotients need not be
// the true ones. Every two rounds at least halve a lane that does not give up.
#include "core/arithmetic/lane_bezout.hpp"

#include <algorithm>
#include <utility>

#include "core/arithmetic/widths.hpp"

namespace matpick {

/// Puts the leading bits in the lanes, or the whole values if they all fit, and then says false.
bool LaneBezout<LaneInteger>::load(const LaneInteger& a, const LaneInteger& b) {
  const std::size_t digits = std::max(a.size(), b.size());
  const std::size_t place = digits <= 3 ? 0 : digits - 3;
  Lanes& x = euclid_.a;
  Lanes& y = euclid_.b;
  a.approximate(place, x);
  b.approximate(place, y);
  // A lane below this waits for the others.
  const double small =
      EuclidLanes::limit *
      power_of_two(std::max(-LaneInteger::digit_bits * static_cast<long>(place), -500L));
  const Lanes size = lanes_of(
      [&](std::size_t i) { return larger(larger(std::abs(x[i]), std::abs(y[i])), small); });
  if (place == 0 && !any_nonzero(lanes_of([&](std::size_t i) { return size[i] - small; })))
    return false;
  constexpr double half_way = 0x1p25;
  each_lane([&](std::size_t i) {
    const double scale = EuclidLanes::limit / size[i];
    x[i] = nearest_integer(x[i] * scale);
    y[i] = nearest_integer(y[i] * scale);
    euclid_.stop[i] = size[i] > small ? half_way : EuclidLanes::limit;
    const double least = smaller(std::abs(x[i]), std::abs(y[i]));
    live_[i] = larger(least > half_way ? 1 : 0, size[i] > small ? 0 : 1);
  });
  return true;
}

/// A lane that can make no step gets the zero matrix.
void LaneBezout<LaneInteger>::run_round() {
  euclid_.run();
  for (Lanes* entry : {&euclid_.sa, &euclid_.ta, &euclid_.sb, &euclid_.tb})
    each_lane([&](std::size_t i) { (*entry)[i] *= live_[i]; });
}

void LaneBezout<LaneInteger>::transform(const LaneInteger& first, const LaneInteger& second,
                                        Column& out) {
  spare_.first.assign({euclid_.sa, first}, {euclid_.ta, second});
  spare_.second.assign({euclid_.sb, first}, {euclid_.tb, second});
  std::swap(spare_, out);
}

void LaneBezout<LaneInteger>::run(const LaneInteger& a, const LaneInteger& b) {
  Lanes first;
  Lanes second;
  if (!load(a, b)) {
    euclid_.solve(gcd, first, second);
    s.assign(first);
    return t.assign(second);
  }
  run_round();
  transform(a, b, values_);
  s_.first.assign(euclid_.sa);
  s_.second.assign(euclid_.sb);
  t_.first.assign(euclid_.ta);
  t_.second.assign(euclid_.tb);
  while (load(values_.first, values_.second)) {
    run_round();
    for (Column* column : {&values_, &s_, &t_}) transform(column->first, column->second, *column);
  }
  euclid_.solve(gcd, first, second);
  spare_.first.assign(first);
  spare_.second.assign(-second);
  s.assign_minor(spare_.first, s_.first, spare_.second, s_.second);
  t.assign_minor(spare_.first, t_.first, spare_.second, t_.second);
}

[[gnu::noinline]] void LaneBezout<LaneInteger>::solve(const LaneInteger& a, const LaneInteger& b) {
  with_best_vectors([&](auto /*fused*/) { run(a, b); });
}

}  // namespace matpick
