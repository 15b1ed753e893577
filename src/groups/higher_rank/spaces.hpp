// Checks of points, and the passage between Siegel points and Gram matrices.
#pragma once

#include "matpick/symmetric_spaces.hpp"

namespace matpick::higher_rank {

/// These throw unless the point is in its space.
void check_point(const RationalMatrix& point);
void check_point(const SiegelPoint& point);

/// g·gᵀ for any symplectic g that moves iI to the point.
RationalMatrix gram_of(const SiegelPoint& point);
SiegelPoint siegel_point_of(const RationalMatrix& gram);

}  // namespace matpick::higher_rank
