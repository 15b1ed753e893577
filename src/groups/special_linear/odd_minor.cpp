#include "groups/special_linear/odd_minor.hpp"

#include <array>
#include <bit>
#include <cstdint>

namespace matpick {

int order_for_odd_minors(std::span<const mpz_class> rows, std::span<std::size_t> columns) {
  const std::size_t n = columns.size();
  std::array<std::uint64_t, 64> reduced;
  std::uint64_t used = 0;
  int inversions = 0;
  for (std::size_t i = 0; i < n; ++i) {
    std::uint64_t row = ~used;  // A last row, which is not given, takes the column left over.
    if (i * n < rows.size()) {
      row = 0;
      for (std::size_t j = 0; j < n; ++j)
        row |= (mpz_getlimbn(rows[i * n + j].get_mpz_t(), 0) & 1) << j;
      for (std::size_t r = 0; r < i; ++r) row ^= reduced[r] & -(row >> columns[r] & 1);
      if (row == 0) return 0;
    }
    reduced[i] = row;
    columns[i] = std::countr_zero(row);
    inversions += std::popcount(used >> columns[i]);
    used |= std::uint64_t{1} << columns[i];
  }
  return inversions % 2 == 0 ? 1 : -1;
}

}  // namespace matpick
