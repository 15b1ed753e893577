// This family's tests of membership, and the laws that an audit checks.
#pragma once

#include "audit/subject.hpp"

namespace matpick::auditing {

Subject congruence_subject(const Query& query);
Subject mapping_class_subject(const Query& query);

}  // namespace matpick::auditing
