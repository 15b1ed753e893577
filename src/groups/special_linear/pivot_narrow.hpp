// The pivot-row method for n = 2 and entries below about 2^30, where one word is a whole trial.
#pragma once

#include <array>
#include <cstdint>

#include "core/base/cpu.hpp"
#include "core/random/bit_source.hpp"
#include "groups/special_linear/pair_judge.hpp"

namespace matpick {

class NarrowPivot {
 public:
  static bool serves(const GroupBall& set);
  explicit NarrowPivot(const GroupBall& set);

  std::array<std::int64_t, 4> draw_one(BitSource& source) const;
#if MATPICK_X86
  /// The same samples, with many trials side by side. Requires use_avx2().
  void draw_avx2(Seed seed, std::uint64_t start, std::size_t count, std::int64_t* out) const;
#endif

 private:
  struct Trial {
    std::int32_t a;
    std::int32_t b;
    std::int32_t bits;  ///< From the lowest: the position, the side and the reflection.
  };
  class VectorRun;

  /// The digits of ⌊word·outcomes / 2^64⌋ in mixed radix. False if the trial has already failed.
  bool propose(std::uint64_t word, Trial& trial) const {
    const std::uint64_t side = 2 * radius_ + 1;
    const Uint128 first = static_cast<Uint128>(word) * side;
    const Uint128 second = static_cast<Uint128>(static_cast<std::uint64_t>(first)) * side;
    const Uint128 third = static_cast<Uint128>(static_cast<std::uint64_t>(second)) * choices_;
    const std::int64_t a = static_cast<std::int64_t>(first >> 64) - radius_;
    const std::int64_t b = static_cast<std::int64_t>(second >> 64) - radius_;
    trial = {static_cast<std::int32_t>(a), static_cast<std::int32_t>(b),
             static_cast<std::int32_t>(third >> 64)};
    return static_cast<std::uint64_t>(third) >= threshold_ && judge_.may_keep(a, b);
  }

  PairJudge judge_;
  std::int64_t radius_;
  std::int64_t norm2_;       ///< No limit for a box.
  std::uint64_t choices_;    ///< 4, or 8 with reflections.
  std::uint64_t threshold_;  ///< Lemire's, for the number of outcomes of a trial.
};

}  // namespace matpick
