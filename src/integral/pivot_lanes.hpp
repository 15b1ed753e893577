// Runs the trials of many samples side by side, so that their gcds share vector instructions.
#pragma once

#include <span>

#include "integral/pivot_trial.hpp"
#include "matpick/batch.hpp"

namespace matpick {

/// Draws one sample from each source, into consecutive room.
using LaneKernel = void (*)(const PivotProposal&, const BoundCheck&, std::span<BitSource> sources,
                            const Slot& out);

/// The kernel for a set, or null if its size or bound is too large for one.
LaneKernel lane_kernel(const GroupBall& set);

}  // namespace matpick
