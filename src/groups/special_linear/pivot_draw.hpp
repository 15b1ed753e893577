// What a trial of the pivot-row method draws: n − 1 rows, a position and n − 1 bits.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <span>
#include <vector>

namespace matpick {

/// Rows are bit masks in a trial. Far below this size a sample already takes years.
inline constexpr std::size_t max_pivot_size = 63;

struct PivotChoice {
  std::size_t position;  ///< Of the pivot row.
  std::uint64_t sides;   ///< Bit j: its coefficient on row j is in [−1, 0) and not [0, 1).
  bool reflect;          ///< Negate the first row at the end, for determinant −1.

  [[nodiscard]] int side(std::size_t row) const { return static_cast<int>(sides >> row & 1); }
  /// The determinant that the matrix must have with its pivot row moved to the end.
  [[nodiscard]] int sign(std::size_t size) const {
    return 1 - 2 * static_cast<int>((size - 1 - position) % 2);
  }

  /// Calls put(to, from, sign) for each entry of a kept matrix: entry `to` is `sign` times entry
  /// `from` of the trial's rows, which have the pivot last.
  template <typename Put>
  [[gnu::always_inline]] void arrange(std::size_t n, const Put& put) const {
#pragma GCC unroll 3
    for (std::size_t i = 0; i < n; ++i) {
      const std::size_t row = i + 1 == n ? position : i + static_cast<std::size_t>(i >= position);
      const int sign = 1 - 2 * static_cast<int>(reflect & (row == 0));
#pragma GCC unroll 3
      for (std::size_t j = 0; j < n; ++j) put(row * n + j, i * n + j, sign);
    }
  }
};

/// Entry e of the rows is leading[e]·2^shift plus `shift` low bits. Those are bits e·shift and on
/// of the words after the head, but the last of them comes from `parities`.
struct PivotDraw {
  static constexpr std::size_t head_words = 2;

  std::size_t shift;
  std::vector<std::int64_t> leading;
  std::vector<std::uint64_t> words;     ///< Ends in a spare word.
  std::vector<std::uint64_t> parities;  ///< A mask for each row.
  PivotChoice choice;

  void get_rows(std::span<mpz_class> rows) const;
};

/// The 64 bits that begin at bit `first` < 64 of `low` and go on in `high`.
inline std::uint64_t bits_across(std::uint64_t low, std::uint64_t high, std::size_t first) {
  return low >> first | high << 1 << (63 - first);
}

}  // namespace matpick
