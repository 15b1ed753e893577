// The cycles of ideal points of a cell whose faces are paired.
#pragma once

#include "groups/kleinian/domain/poincare.hpp"

namespace matpick::kleinian {

/// Checks that no cycle of ideal points expands, which makes the cusps complete, and adds to the
/// domain the points that translations fix.
void add_cusps(Cell& cell, const FaceNumbers& numbers, Domain& domain);

}  // namespace matpick::kleinian
