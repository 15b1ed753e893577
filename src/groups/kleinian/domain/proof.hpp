// The proof of a verified domain.
//
// The cell is cut again by its own faces, and Poincaré's conditions are checked again. This time
// each element carries its exact matrix, and every ball that is taken for 0 must have an exact 0
// behind it. Strict inequalities are proven by the balls themselves.
#pragma once

#include "groups/kleinian/domain/cell.hpp"
#include "groups/kleinian/domain/domain.hpp"

namespace matpick::kleinian {

/// What `verify` returns, but proven. Throws Undecided if an equality is false, and NoProof if the
/// generators have no exact form that is small enough.
Domain proven_domain(const Cell& verified, const Group& group, Attempt attempt);

}  // namespace matpick::kleinian
