// From the evidence of a sample of members to tests and a verdict.
//
// A statistic is tested against its law if that is exact, or close enough for a sample of this
// size; else against draws of the exact sampler; else against its law on a part of the sample.
#pragma once

#include "audit/evidence.hpp"
#include "matpick/audit.hpp"

namespace matpick::auditing {

/// Sets the tests, what is untested, the p-value and the verdict.
void judge(const Request& request, const Subject& subject, const Evidence& sample,
           AuditReport& report);

}  // namespace matpick::auditing
