// This family's tests of membership, and the laws that an audit checks.
#pragma once

#include "audit/null_model.hpp"

namespace matpick::auditing {

NullModel bianchi_laws(const Query& query);
NullModel kleinian_laws(const Query& query);

}  // namespace matpick::auditing
