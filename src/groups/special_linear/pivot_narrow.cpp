#include "groups/special_linear/pivot_narrow.hpp"

#include <limits>

namespace matpick {

bool NarrowPivot::serves(const GroupBall& set) {
  if (set.size != 2 || bit_length(set.bound.limit) > 64) return false;
  const mpz_class side = 2 * set.bound.largest_entry() + 1;
  return bit_length(side * side * (set.both_determinants ? 8 : 4)) <= 64;
}

NarrowPivot::NarrowPivot(const GroupBall& set)
    : judge_(set),
      radius_(set.bound.largest_entry().get_si()),
      norm2_(set.bound.is_box() ? std::numeric_limits<std::int64_t>::max()
                                : set.bound.limit.get_si()),
      choices_(set.both_determinants ? 8 : 4) {
  const std::uint64_t side = 2 * radius_ + 1;
  const std::uint64_t outcomes = side * side * choices_;
  threshold_ = (0 - outcomes) % outcomes;
}

std::array<std::int64_t, 4> NarrowPivot::draw_one(BitSource& source) const {
  std::array<std::int64_t, 4> matrix{};
  for (Trial trial{};;) {
    if (propose(source.word(), trial) &&
        judge_.finish(trial.a, trial.b, trial.bits, word_bezout(trial.a, trial.b), matrix.data()))
      return matrix;
  }
}

}  // namespace matpick
