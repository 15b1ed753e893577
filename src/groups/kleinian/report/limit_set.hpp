// The limit set of a group of infinite covolume. groups/thin defines these functions.
#pragma once

#include <array>
#include <vector>

#include "groups/kleinian/orbit/tiling.hpp"

namespace matpick::kleinian {

/// A proven interval for its Hausdorff dimension.
std::array<double, 2> limit_set_dimension(const Tiling& tiling);

/// Points of it, as unit vectors about the base point, about `spacing` apart; none for a lattice.
std::vector<Vector> limit_points(const Tiling& tiling, double spacing);

}  // namespace matpick::kleinian
