// The product of blocks with one reduction for many terms. A `Sums` type says how to add up:
//
//   Sum start(element);  void add(Sum&, a, b);  Element finish(Sum&)
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>

#include "finite/block.hpp"
#include "matpick/monitor.hpp"

namespace matpick::finite {

/// The most products that one sum takes.
inline constexpr std::size_t max_terms = 256;

/// Adds the row `a` times `width` columns of b to c. The sums stay in registers.
template <std::size_t width, typename Sums, typename Element>
void add_strip(const Sums& sums, Element* c, const Element* a, const Block<const Element>& b,
               std::size_t left) {
  const std::size_t down = b.row_step();
  const std::size_t across = b.column_step();
  const Element* columns = b.cells + left * across;
  std::array<typename Sums::Sum, width> totals;
#pragma GCC unroll 4
  for (std::size_t j = 0; j < width; ++j) totals[j] = sums.start(c[left + j]);
  for (std::size_t k = 0; k < b.rows; ++k) {
#pragma GCC unroll 4
    for (std::size_t j = 0; j < width; ++j) {
      sums.add(totals[j], a[k], columns[k * down + j * across]);
    }
  }
#pragma GCC unroll 4
  for (std::size_t j = 0; j < width; ++j) c[left + j] = sums.finish(totals[j]);
}

/// c += a·b, where one sum holds an element and `capacity` products.
template <typename Sums, typename Element>
void add_lazy_product(const Sums& sums, std::size_t capacity, const Block<Element>& c,
                      const Block<const Element>& a, const Block<const Element>& b) {
  constexpr std::size_t tile_width = 64;
  constexpr std::size_t strip = sizeof(typename Sums::Sum) <= 8 ? 4 : 2;
  for (std::size_t k = 0; k < b.rows; k += capacity) {
    const auto band = b.part(k, std::min(capacity, b.rows - k), 0, b.columns);
    for (std::size_t left = 0; left < c.columns; left += tile_width) {
      const std::size_t right = std::min(c.columns, left + tile_width);
      for (std::size_t i = 0; i < c.rows; ++i) {
        if (i % 64 == 63) check_cancelled();
        const Element* factors = a.stored_row(i) + k;
        std::size_t j = left;
        for (; j + strip <= right; j += strip) {
          add_strip<strip>(sums, c.stored_row(i), factors, band, j);
        }
        for (; j < right; ++j) add_strip<1>(sums, c.stored_row(i), factors, band, j);
      }
    }
  }
}

}  // namespace matpick::finite
