// Exactly uniform integer points of a ball, in any dimension and at any radius.
//
// Few dimensions use rejection from a cube. More use independent coordinates with weights that
// fall like a Gaussian, and accept with the exact ratio that makes the result uniform: about
// √(πd) tries of d coordinates each. docs/methods/balls.md has the argument.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>

#include "random/bit_source.hpp"

namespace matpick {

class IntegerBall {
 public:
  /// The points of Z^dimension whose sum of squares is at most norm2 ≥ 0.
  IntegerBall(std::size_t dimension, const mpz_class& norm2);

  /// Requires norm2 < 2^124. Both forms give the same point from the same bits.
  void draw(BitSource& source, std::span<std::int64_t> out) const;
  void draw(BitSource& source, std::span<mpz_class> out) const;

  [[nodiscard]] double expected_trials() const;

 private:
  class Proposal;
  std::shared_ptr<const Proposal> proposal_;
};

}  // namespace matpick
