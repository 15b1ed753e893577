// The lazy random walk on a Cayley graph: the paper's expander method.
//
// It starts at the identity. Each step stays with chance ½, and otherwise multiplies on the left by
// a uniform one of the generators and their inverses. The sample has exactly the law of that walk,
// but no distance from uniform is proven, so the guarantee is heuristic.
#pragma once

#include <cstdint>
#include <memory>

#include "groups/walks/generated_group.hpp"
#include "matpick/sampler.hpp"

namespace matpick::walks {

std::unique_ptr<Sampler> make_walk(const GeneratedGroup& group, std::uint64_t steps,
                                   bool with_words);

}  // namespace matpick::walks
