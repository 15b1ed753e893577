// Decimal generators, moved by Newton's method until their relations hold to any precision.
//
// The unknowns are the entries. The equations say that each determinant is 1, that each relation of
// the verified domain is ±I, and that each cusp's translation has trace ±2. They repeat each other,
// and conjugation keeps them, so each step is a damped least-squares one (Levenberg–Marquardt).
#pragma once

#include <optional>

#include "groups/kleinian/domain/domain.hpp"

namespace matpick::kleinian {

/// Of those that the faces are spelled in.
inline constexpr std::size_t max_refined_generators = 24;

struct Refinement {
  Domain domain;       ///< Of the refined group, whose generators count as exact but unproven.
  double log10_shift;  ///< Of the largest change in an entry.
};

/// Empty if there are too many generators, if the steps do not converge, or if the refined group
/// has no domain near the given one.
std::optional<Refinement> refine(const Domain& domain);

}  // namespace matpick::kleinian
