// Reduction in the Siegel half-space. The point X + iY = g·iI is held as a multiple of its Gram
// matrix g·gᵀ = [[Y + XY⁻¹X, XY⁻¹], [Y⁻¹X, Y⁻¹]], on which Sp(2n,Z) acts by congruence.
//
// A round reduces Y, moves X into the cube of side 1, and makes a move that raises det Y, until
// none does. A move lowers the determinant of the lower right block, a positive integer, so this
// ends even if the matrix is only a rounding of such a multiple.
#pragma once

#include <cstddef>

#include "groups/higher_rank/gram.hpp"

namespace matpick::higher_rank {

enum class SiegelDomain {
  /// Genus 1 or 2: Y is Minkowski-reduced, and the moves are Gottschling's.
  exact,
  /// Y is LLL-reduced, and the one move inverts z₁₁. This is symplectic LLL.
  lll,
};

/// Makes at most that many rounds; returns whether the point has arrived.
bool settle(MovedGram& point, SiegelDomain domain, std::size_t most_rounds);

/// Covers most of the way by LLL on the whole lattice, and then settles.
MovedGram siegel(const Matrix<Integer>& gram, SiegelDomain domain);

/// For genus 2: whether each of Gottschling's inequalities, written as a comparison of two Gram
/// determinants of rank 1 or 2, holds by a factor 1 + 2^−margin.
bool is_clearly_gottschling(const Matrix<Integer>& gram, std::size_t margin);

}  // namespace matpick::higher_rank
