// This family's tests of membership, and the laws that an audit checks.
#pragma once

#include "audit/null_model.hpp"

namespace matpick::auditing {

NullModel permutation_laws(const Query& query);
NullModel signed_permutation_laws(const Query& query);
NullModel compact_laws(const Query& query);
NullModel rational_laws(const Query& query);

}  // namespace matpick::auditing
