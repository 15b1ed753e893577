// This family's test of membership, and the laws that an audit checks.
#pragma once

#include "audit/null_model.hpp"
#include "groups/determinant/determinant_set.hpp"

namespace matpick::auditing {

NullModel determinant_laws(const determinant::DeterminantSet& set);

}  // namespace matpick::auditing
