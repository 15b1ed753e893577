// Linear independence modulo 2, for rows of at most 64 entries.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

namespace matpick {

class BinaryEchelon {
 public:
  /// Adds a row, given as a mask, unless it is a sum of those added before.
  bool add(std::uint64_t row) {
    // The smaller of the two lacks the leading bit of rows_[r].
    for (std::size_t r = 0; r < rank_; ++r) row = std::min(row, row ^ rows_[r]);
    if (row != 0) rows_[rank_++] = row;
    return row != 0;
  }

 private:
  std::array<std::uint64_t, 64> rows_;
  std::size_t rank_ = 0;
};

}  // namespace matpick
