// What a sample by descent costs.
#pragma once

#include "groups/thin/transfer.hpp"

namespace matpick::thin {

struct CountEstimate {
  double log_count = 0;  ///< Of the elements.
  double moves = 0;      ///< In the spelling of a typical one.
};

/// An estimate for the elements of depth up to e^log_depth, from some thousands of steps of walks
/// that are weighted by the inverse of their chance. `chances` are those for that depth.
CountEstimate estimate_count(const Tree& tree, const Table& table, const Chances& chances,
                             double log_depth);

}  // namespace matpick::thin
