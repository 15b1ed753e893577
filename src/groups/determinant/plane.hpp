// The method `hermite`, for size 2 and a small determinant: A = U·H, with U from SL(2,Z) under the
// same bound, and H a fixed basis of a uniform sublattice of index |D|. Each H is chosen so that it
// shortens nothing, so each A within the bound comes from exactly one pair. A sample takes about
// |D| draws of SL(2,Z), which are made many at a time.
#pragma once

#include <memory>

#include "groups/determinant/determinant_set.hpp"
#include "matpick/sampler.hpp"

namespace matpick::determinant {

/// Size 2, |D| ≤ 16, and entries below 2^56.
bool suits_plane_sampler(const DeterminantSet& set);

/// Exact. Requires such a set that is not empty.
std::unique_ptr<Sampler> make_plane_sampler(const DeterminantSet& set);

}  // namespace matpick::determinant
