// What the rest of the library can tell an audit in a few seconds: a set's size, and fair draws.
#pragma once

#include <memory>
#include <optional>

#include "audit/summary.hpp"
#include "matpick/request.hpp"

namespace matpick::auditing {

/// The exact size of the set, unless it cannot be counted or counting takes long.
std::optional<double> quick_count(const Request& request);

/// The summary of a sample from the set's exact sampler that is independent of `sample` and, if
/// that is affordable, four times as large. Null if there is no such sampler or it is too slow.
std::unique_ptr<SampleSummary> draw_reference(const Request& request, const NullModel& model,
                                              const SampleSummary& sample);

}  // namespace matpick::auditing
