// A discrete Gaussian on cells of the integers, with integer weights, drawn by one look-up.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace matpick::sp {

class GaussianTable {
 public:
  /// The weights sum to 2^bits.
  static constexpr unsigned bits = 12;

  struct Cell {
    std::int32_t index = 0;
    std::int32_t least_square = 0;  ///< Of the points of the cell, in units of its width.
    double weight = 0;              ///< An integer, above scale·density(least_square).
  };

  /// Has every cell whose least square is at most `limit` < 2^12. A cell is [index, index + 1) if
  /// it `has_width`, else the one point. The weights fall like exp(−rate·square).
  GaussianTable(std::int32_t limit, bool has_width, double rate);

  [[nodiscard]] const Cell& pick(std::uint64_t value) const { return cells_[table_[value]]; }

  /// At most the product of the weights of any `count` cells whose least squares have that sum.
  [[nodiscard]] double least_product(std::size_t count, double sum) const;

 private:
  /// (1 − rate·x / 2^16)^(2^16). It needs no libm, and
  /// density(x)·density(y) ≥ density(x + y).
  [[nodiscard]] double density(double x) const;

  double rate_;
  double scale_ = 0;
  std::vector<Cell> cells_;
  std::array<std::uint8_t, std::size_t{1} << bits> table_{};
};

}  // namespace matpick::sp
