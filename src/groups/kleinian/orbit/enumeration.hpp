// Every element within a bound, once, without a table of those already seen.
//
// Take a point p of the domain that lies on no wall of the tessellation. Its image under an element
// other than 1 is beyond some face, and crossing the first such face leads to an image nearer the
// base point. That makes the group a tree, which is searched from its root.
#pragma once

#include <cstdint>
#include <functional>

#include "groups/kleinian/orbit/norm_bound.hpp"

namespace matpick::kleinian {

inline constexpr double max_listed_log10_norm2 = 200;

/// Passes one path for each pair ±A. Returns false if it gave up after visiting that many tiles.
bool enumerate(const NormBound& bound, const std::function<void(Path)>& receive,
               std::uint64_t most_tiles = UINT64_MAX);

/// Throws if the bound holds more powers of one face's element than `enumerate` can follow.
void require_short_runs(const NormBound& bound);

struct Growth {
  double log10_count = 0;  ///< Of the pairs ±A within the bound.
  double exponent = 0;     ///< δ, where the count grows like ‖A‖^2δ.
};

/// A quick estimate, from the volume or from counts at smaller bounds.
Growth estimate_growth(const std::shared_ptr<const Tiling>& tiling, const ExactReal& norm2);

}  // namespace matpick::kleinian
