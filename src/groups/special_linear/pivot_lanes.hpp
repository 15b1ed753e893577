// Runs the trials of many samples side by side, so that they share vector instructions.
#pragma once

#include "groups/special_linear/pivot_trial.hpp"
#include "matpick/batch.hpp"

namespace matpick {

/// Roughly how many times quicker lanes are than one trial at a time, for many samples. It falls to
/// 1 where GMP's 64-bit limbs catch up, and is 1 for sizes above 3.
double lane_speedup(std::size_t size, std::size_t entry_bits);

void draw_in_lanes(const PivotProposal& proposal, const BoundCheck& check, Seed seed,
                   std::uint64_t start, std::size_t count, const Slot& out);

}  // namespace matpick
