// Long products by halves, which keeps integers of like sizes together, and balls tight.
#pragma once

#include <cstddef>

namespace matpick {

/// factor(begin) · … · factor(end − 1), or a default value if there are none.
template <typename Factor>
auto balanced_product(std::size_t begin, std::size_t end, const Factor& factor)
    -> decltype(factor(begin)) {
  if (end == begin) return {};
  if (end == begin + 1) return factor(begin);
  const std::size_t middle = begin + (end - begin) / 2;
  return balanced_product(begin, middle, factor) * balanced_product(middle, end, factor);
}

}  // namespace matpick
