// Isometries of H3 of either orientation, and their matrices in O(3,1).
#pragma once

#include <array>

#include "groups/kleinian/space.hpp"

namespace matpick::kleinian {

/// z ↦ matrix·z, or z ↦ matrix·conj(z) if it reverses orientation. The determinant is 1.
struct Isometry {
  BallMatrix matrix{};
  bool reverses = false;

  [[nodiscard]] Isometry inverse() const {
    return {reverses ? conjugate(matrix.adjugate()) : matrix.adjugate(), reverses};
  }
  friend Isometry operator*(const Isometry& f, const Isometry& g) {
    return {f.matrix * (f.reverses ? conjugate(g.matrix) : g.matrix), f.reverses != g.reverses};
  }
};

/// Row by row. It acts on (t, x, y, z), which stands for [[t + x, y + iz], [y − iz, t − x]].
using LorentzMatrix = std::array<ComplexBall, 16>;

LorentzMatrix to_lorentz(const Isometry& isometry);

/// The inverse of to_lorentz on matrices of that orientation. Others give nonsense.
Isometry from_lorentz(const LorentzMatrix& lorentz, bool reverses);

/// The matrix divided by a square root of its determinant.
BallMatrix with_determinant_one(const BallMatrix& m);

}  // namespace matpick::kleinian
