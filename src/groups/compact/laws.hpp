// This family's tests of membership, and the laws that an audit checks.
#pragma once

#include "audit/subject.hpp"

namespace matpick::auditing {

Subject permutation_subject(const Query& query);
Subject signed_permutation_subject(const Query& query);
Subject compact_subject(const Query& query);
Subject rational_subject(const Query& query);

}  // namespace matpick::auditing
