// Whether counts in cells fit given chances, or the counts of a second sample.
//
// Neighbouring cells are merged until each expects ten draws. The p-value is twice the lesser of
// two: the likelihood-ratio chi-square, which sees any departure, and a test for a trend along the
// cells, which sees a smooth one sooner.
#pragma once

#include <optional>
#include <vector>

#include "matpick/audit.hpp"

namespace matpick::auditing {

/// These set `draws`, `p_value`, `observed` and `expected`. They give nothing if fewer than two
/// cells remain. The chances need not sum to 1.
std::optional<AuditTest> fit_to_chances(const std::vector<double>& counts,
                                        const std::vector<double>& chances);
std::optional<AuditTest> fit_to_counts(const std::vector<double>& counts,
                                       const std::vector<double>& other_counts);

}  // namespace matpick::auditing
