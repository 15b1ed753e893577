// Volumes of polyhedra, as signed sums of right simplices at the base point. They are the same
// doubles on every machine.
#pragma once

#include <vector>

#include "groups/kleinian/domain/cell.hpp"
#include "groups/kleinian/domain/domain.hpp"

namespace matpick::kleinian {

/// Л(θ) = −∫₀^θ log |2 sin u| du.
double lobachevsky(double angle);

/// The area or volume within faces that have no corner beyond the sphere, after the Klein model is
/// shrunk about its centre by the factor √(1 − shrinkage).
double volume(const std::vector<Face>& faces, int dimension, double shrinkage = 0);

/// An enclosure of the volume of a verified cell in H3, if it is finite.
ArbReal enclosed_volume(const Cell& cell);

}  // namespace matpick::kleinian
