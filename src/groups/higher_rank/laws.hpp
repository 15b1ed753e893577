// This family's tests of membership, and the laws that an audit checks.
#pragma once

#include "audit/subject.hpp"

namespace matpick::auditing {

Subject real_group_subject(const Query& query);

}  // namespace matpick::auditing
