// PSL(n,Z).
#pragma once

#include <cstdint>

#include "matpick/groups.hpp"

namespace matpick {

/// PSL(size, Z), under norm, norm2 or max_entry. For an even size it gives, of each pair ±A, the
/// matrix whose first entry other than 0 is positive.
inline Distribution<IntegerMatrix> projective_special_linear(std::int64_t size, const Bound& bound,
                                                             const Options& options = {}) {
  return detail::named<IntegerMatrix>(detail::call("PSL", size, "Z"), bound, options);
}

}  // namespace matpick
