// What lattices in SL(2,R) and SL(2,C) share.
#pragma once

#include "audit/statistics/geometry.hpp"

namespace matpick::auditing {

/// Far orbit points lie in uniform directions, and so do those of the inverses. These statistics
/// ignore the sign of the matrix.
inline void add_rank_one_directions(NullModel& model, std::size_t parts, double max_draws) {
  const double half = static_cast<double>(parts) / 2;
  model.statistics.push_back(share_statistic("direction of the first column", {0, 2, 2, parts},
                                             parts, half, half, max_draws));
  model.statistics.push_back(share_statistic("direction of the last row", {3, -1, 2, parts}, parts,
                                             half, half, max_draws));
}

}  // namespace matpick::auditing
