// Membership and limit laws that SL, GL and Sp over Z share with their subgroups.
#pragma once

#include "audit/null_model.hpp"
#include "core/sampling/integer_bound.hpp"
#include "groups/classical/group.hpp"

namespace matpick::auditing {

inline constexpr std::size_t max_audited_size = 10'000;

std::string flaw_in_group(Observation& seen, const ClassicalGroup& group);
NullModel bounded_group(const ClassicalGroup& group, const IntegerBound& bound);
void add_limit_laws(NullModel& model, const ClassicalGroup& group, const IntegerBound& bound,
                    const mpz_class& level, double max_draws);

/// For "sl(#,Z)", "gl(#,Z)" and "sp(#,Z)".
NullModel integer_group_laws(const Query& query);

}  // namespace matpick::auditing
