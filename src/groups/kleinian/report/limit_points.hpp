// The limit set of a group of infinite covolume.
#pragma once

#include <vector>

#include "groups/kleinian/orbit/tiling.hpp"

namespace matpick::kleinian {

/// Points of it, as unit vectors about the base point, about `spacing` apart; none for a lattice.
std::vector<Vector> limit_points(const Tiling& tiling, double spacing);

}  // namespace matpick::kleinian
