// The pivot-row method for n = 2 and entries below 2^61, where two words are a whole trial.
#pragma once

#include <array>
#include <cstdint>

#include "core/random/bit_source.hpp"
#include "groups/special_linear/pair_judge.hpp"

namespace matpick {

class WidePivot {
 public:
  static bool serves(const GroupBall& set);
  explicit WidePivot(const GroupBall& set);

  std::array<std::int64_t, 4> draw_one(BitSource& source) const;
  /// The same samples, with the gcds of many side by side.
  void draw(Seed seed, std::uint64_t start, std::size_t count, std::int64_t* out) const;

 private:
  /// Reads a word as a uniform entry and choice, by Lemire's method in mixed radix.
  struct Reader {
    Reader(std::int64_t radius, std::uint64_t choices);
    /// False if the word must be rejected.
    bool read(std::uint64_t word, std::int64_t& entry, unsigned& choice) const;

    std::int64_t radius;
    std::uint64_t choices;
    std::uint64_t threshold;
  };

  /// False if the trial has already failed.
  bool propose(std::uint64_t first, std::uint64_t second, std::int64_t& a, std::int64_t& b,
               unsigned& bits) const;

  PairJudge judge_;
  Reader first_;   ///< With the position and the side.
  Reader second_;  ///< With the reflection.
};

}  // namespace matpick
