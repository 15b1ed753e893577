// From the summary of a sample of members to tests and a verdict.
//
// A statistic is tested against its law if that is exact, or close enough for a sample of this
// size; else against draws of the exact sampler; else against its law on a part of the sample.
//
// Any test can reject, but repeats, symmetries and bounds cannot vouch for a sample. The verdict is
// "consistent" only after a chi-square over the whole set, or after a test of at least one law with
// no essential statistic left out.
#pragma once

#include "audit/summary.hpp"
#include "matpick/audit.hpp"

namespace matpick::auditing {

/// Sets the tests, what is untested, the p-value and the verdict.
void run_tests(const Request& request, const NullModel& model, const SampleSummary& sample,
               AuditReport& report);

}  // namespace matpick::auditing
