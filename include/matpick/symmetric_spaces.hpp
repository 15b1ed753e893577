// The symmetric spaces of SL(n,R) and Sp(2n,R), and reduction to fundamental domains. Points are
// rational, so actions and reductions are exact. Every function throws Error for a point that is
// not in its space, or for sizes that do not match.
#pragma once

#include "matpick/matrix.hpp"

namespace matpick {

/// The same values. Doubles must be finite.
RationalMatrix to_rational(const IntegerMatrix& matrix);
RationalMatrix to_rational(const Matrix<double>& matrix);

/// A point X + iY of the Siegel half-space: X and Y are symmetric, and Y is positive definite.
struct SiegelPoint {
  RationalMatrix real;
  RationalMatrix imaginary;
  friend bool operator==(const SiegelPoint&, const SiegelPoint&) = default;
};

/// Whether the matrix is symmetric and positive definite: a point of the cone.
bool is_positive_definite(const RationalMatrix& matrix);

/// g·P·gᵀ for an invertible g.
RationalMatrix act(const RationalMatrix& g, const RationalMatrix& point);
/// (AZ + B)(CZ + D)⁻¹ for a symplectic g = [[A, B], [C, D]], which may be rounded to doubles.
SiegelPoint act(const RationalMatrix& g, const SiegelPoint& point);

/// d_p: the p-norm of the logarithms of the eigenvalues of b⁻¹a, for p from 1 to infinity.
double distance(const RationalMatrix& a, const RationalMatrix& b, double p = 2);
/// d_p of g·gᵀ and h·hᵀ, where g and h are symplectic and move iI to a and b. In genus 1, d_∞ is
/// the hyperbolic distance.
double distance(const SiegelPoint& a, const SiegelPoint& b, double p = 2);

/// `point` is `matrix` acting on the given point.
template <typename Point>
struct Reduced {
  IntegerMatrix matrix;
  Point point;
};

/// Each vector is the shortest that extends those before it to part of a basis. The matrix has
/// determinant 1. Sizes up to 28.
Reduced<RationalMatrix> minkowski_reduce(const RationalMatrix& gram);
/// LLL with δ = 0.99 and coefficients at most ½. The matrix has determinant 1. Sizes up to 128.
Reduced<RationalMatrix> lll_reduce(const RationalMatrix& gram);

/// Into Siegel's fundamental domain, as Gottschling gave it. Genus 1 or 2.
Reduced<SiegelPoint> siegel_reduce(const SiegelPoint& point);
/// Symplectic LLL: Y is LLL-reduced, X has entries at most ½, and |z₁₁| ≥ 1. Genus up to 32.
Reduced<SiegelPoint> lll_reduce(const SiegelPoint& point);

}  // namespace matpick
