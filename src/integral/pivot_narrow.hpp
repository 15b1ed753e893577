// The pivot-row method for n = 2 and entries below about 2^30, where one word is a whole trial.
#pragma once

#include <array>
#include <cstdint>

#include "integral/group_ball.hpp"
#include "random/bit_source.hpp"

namespace matpick {

class NarrowPivot {
 public:
  static bool serves(const GroupBall& set);
  explicit NarrowPivot(const GroupBall& set);

  /// Runs many samples' trials side by side.
  void draw(std::uint64_t seed, std::uint64_t start, std::size_t count, std::int64_t* out) const;
  /// The same sample, from its source.
  std::array<std::int64_t, 4> draw_one(BitSource& source) const;

 private:
  /// A row, and bits for the position, the side and the reflection.
  struct Trial {
    std::int64_t a;
    std::int64_t b;
    std::uint32_t bits;
  };
  class Run;

  bool propose(std::uint64_t word, Trial& trial) const;
  bool finish(const Trial& trial, std::int64_t gcd, std::int64_t s, std::int64_t t,
              std::int64_t* out) const;

  std::int64_t radius_;
  std::uint64_t norm2_;      ///< No limit for a box.
  std::uint64_t choices_;    ///< 4, or 8 with reflections.
  std::uint64_t threshold_;  ///< Lemire's, for the number of outcomes of a trial.
};

}  // namespace matpick
