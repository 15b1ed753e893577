// How large the samples of a walk get, and how long they take.
#pragma once

#include <cstdint>
#include <optional>

#include "groups/walks/standard_generators.hpp"
#include "matpick/sampler.hpp"

namespace matpick::walks {

struct WalkPlan {
  Layout layout;
  Plan plan;
};

/// `standard` is set unless the group has given generators. Throws if a sample cannot fit in
/// memory.
WalkPlan plan_walk(const GeneratedGroup& group, const std::optional<StandardGenerators>& standard,
                   std::uint64_t steps, bool with_words);

}  // namespace matpick::walks
