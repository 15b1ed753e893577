// Membership and limit laws that SL, GL and Sp over Z share with their subgroups.
#pragma once

#include "audit/subject.hpp"
#include "core/sampling/integer_bound.hpp"
#include "groups/classical/group.hpp"

namespace matpick::auditing {

inline constexpr std::size_t max_audited_size = 10'000;

std::string flaw_in_group(Observation& seen, const ClassicalGroup& group);
Subject bounded_group(const ClassicalGroup& group, const IntegerBound& bound);
void add_limit_laws(Subject& subject, const ClassicalGroup& group, const IntegerBound& bound,
                    const mpz_class& level, double reach);

/// For "sl(#,Z)", "gl(#,Z)" and "sp(#,Z)".
Subject integer_group_subject(const Query& query);

}  // namespace matpick::auditing
