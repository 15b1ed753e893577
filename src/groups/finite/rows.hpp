// The field that a query for GL, SL or Sp names.
#pragma once

#include "catalog/query.hpp"
#include "groups/classical/named_group.hpp"

namespace matpick {

/// For "gl(#,#)", "sl(#,#)" and "sp(#,#)".
FiniteField named_field(const Query& query);

}  // namespace matpick
