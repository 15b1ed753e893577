// Exactly uniform vectors of six non-negative integers with a small bound on the sum of squares:
// two triples from a table, kept if their sum is within the bound, as about 3 in 10 are. Two rows
// of SL(3,Z) have this dimension, and it is three times as fast as WeightedCells there.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "random/bit_source.hpp"

namespace matpick {

class TripleCells {
 public:
  static constexpr std::size_t dimension = 6;
  /// The limit must be below the square of 2^cell_bits.
  static constexpr std::size_t cell_bits = 5;

  explicit TripleCells(std::uint32_t limit) : limit_(limit) {
    for (std::uint32_t x = 0; x * x <= limit; ++x) {
      for (std::uint32_t y = 0; x * x + y * y <= limit; ++y) {
        for (std::uint32_t z = 0; x * x + y * y + z * z <= limit; ++z) {
          triples_.push_back((x * x + y * y + z * z) << 16 | x << 10 | y << 5 | z);
        }
      }
    }
    const std::uint64_t pairs = triples_.size() * triples_.size();
    threshold_ = (0 - pairs) % pairs;
  }

  /// The number of pairs that a try chooses from.
  [[nodiscard]] double outcomes() const {
    return static_cast<double>(triples_.size() * triples_.size());
  }

  void draw(BitSource& source, std::span<std::int64_t> cells) const {
    while (true) {
      // Lemire's method, for two digits at once.
      const Uint128 first = static_cast<Uint128>(source.word()) * triples_.size();
      const Uint128 second =
          static_cast<Uint128>(static_cast<std::uint64_t>(first)) * triples_.size();
      const std::uint32_t u = triples_[static_cast<std::size_t>(first >> 64)];
      const std::uint32_t v = triples_[static_cast<std::size_t>(second >> 64)];
      if ((u >> 16) + (v >> 16) > limit_ || static_cast<std::uint64_t>(second) < threshold_)
        continue;
#pragma GCC unroll 3
      for (std::size_t i = 0; i < 3; ++i) {
        cells[i] = u >> (cell_bits * i) & 31;
        cells[3 + i] = v >> (cell_bits * i) & 31;
      }
      return;
    }
  }

 private:
  std::uint32_t limit_;
  std::uint64_t threshold_;
  std::vector<std::uint32_t> triples_;  ///< The sum of squares, above three fields of five bits.
};

}  // namespace matpick
