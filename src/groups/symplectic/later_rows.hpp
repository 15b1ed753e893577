// The upper rows from the third on. Each is uniform in a nearest-plane box of an LLL-reduced basis
// of the lattice that is left. One ticket makes up for the varying sizes of all these boxes.
#pragma once

#include "groups/symplectic/partial_matrix.hpp"
#include "groups/symplectic/proposal.hpp"

namespace matpick::symplectic {

/// Requires the first two upper rows. Returns false if the trial fails.
bool draw_later_rows(PartialMatrix<Integer>& matrix, const Proposal& proposal,
                     const Candidate& candidate, BitSource& source);

}  // namespace matpick::symplectic
