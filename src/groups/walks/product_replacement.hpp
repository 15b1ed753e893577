// Product replacement with an accumulator, for a finite group given by generators.
//
// Slots begin as copies of the generators. A step multiplies one slot by another, on a random side,
// and then the accumulator by a random slot. The sample is the accumulator. Each sample starts
// afresh, so samples are independent. Their law tends to the uniform one as the steps grow, but no
// rate is proven here, so the guarantee is heuristic. A step costs two products of matrices.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "groups/walks/generated_group.hpp"
#include "matpick/sampler.hpp"

namespace matpick::walks {

/// Throws if the group is infinite, or if a sample takes hours and is not forced.
std::unique_ptr<Sampler> make_product_replacement(const GeneratedGroup& group,
                                                  std::optional<std::uint64_t> steps, bool force);

}  // namespace matpick::walks
