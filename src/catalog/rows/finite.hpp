// The group and the field that a query for GL, SL or Sp names.
#pragma once

#include "catalog/query.hpp"
#include "finite/group.hpp"

namespace matpick {

inline constexpr std::size_t max_finite_size = 100'000;

/// For the patterns that begin "gl(#,", "sl(#," and "sp(#,".
finite::Group classical_group(const Query& query, std::size_t max_size = max_finite_size);

/// For "gl(#,#)", "sl(#,#)" and "sp(#,#)".
FiniteField named_field(const Query& query);

}  // namespace matpick
