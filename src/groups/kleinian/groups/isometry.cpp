#include "groups/kleinian/groups/isometry.hpp"

namespace matpick::kleinian {
namespace {

std::array<BallMatrix, 4> hermitian_basis() {
  const ComplexBall i(0, 1);
  return {{{1, 0, 0, 1}, {1, 0, 0, -1}, {0, 1, 1, 0}, {0, i, -i, 0}}};
}

}  // namespace

BallMatrix with_determinant_one(const BallMatrix& m) {
  const ComplexBall value = m.determinant();
  const Complex near = rough(value);
  const bool near_cut = near.real() < -0.7 * std::abs(near.imag());
  return scaled(near_cut ? ComplexBall(0, 1) / sqrt(-value) : ComplexBall(1) / sqrt(value), m);
}

BallMatrix to_disc(const BallMatrix& real) {
  const ComplexBall a(ldexp(real.a.re + real.d.re, -1), ldexp(real.b.re - real.c.re, -1));
  const ComplexBall b(ldexp(real.a.re - real.d.re, -1), -ldexp(real.b.re + real.c.re, -1));
  return {a, b, conj(b), conj(a)};
}

BallMatrix nearest_from_disc(const BallMatrix& m) {
  const ComplexBall a = m.a + conj(m.d);
  const ComplexBall b = m.b + conj(m.c);
  const auto half = [](const Ball& x) { return ComplexBall(ldexp(x, -1)); };
  return {half(a.re + b.re), half(a.im - b.im), half(-a.im - b.im), half(a.re - b.re)};
}

std::optional<BallMatrix> from_disc(const BallMatrix& m) {
  if (!may_vanish(m.a - conj(m.d)) || !may_vanish(m.b - conj(m.c))) return std::nullopt;
  return nearest_from_disc(m);
}

LorentzMatrix to_lorentz(const Isometry& isometry) {
  const std::array<BallMatrix, 4> basis = hermitian_basis();
  LorentzMatrix result;
  for (std::size_t j = 0; j < 4; ++j) {
    const BallMatrix image = (isometry * Isometry{basis[j]}).matrix * adjoint(isometry.matrix);
    for (std::size_t i = 0; i < 4; ++i) result[4 * i + j] = trace(basis[i] * image).re / 2;
  }
  return result;
}

Isometry from_lorentz(const LorentzMatrix& lorentz, bool reverses) {
  // Over the basis, Σ (A·σ·A*)·E·σ = 2·tr(A*·E)·A for every E. One E of the basis makes that large.
  const std::array<BallMatrix, 4> basis = hermitian_basis();
  BallMatrix best{0, 0, 0, 0};
  for (const BallMatrix& probe : basis) {
    BallMatrix sum{0, 0, 0, 0};
    for (std::size_t k = 0; k < lorentz.size(); ++k) {
      const ComplexBall entry = reverses && k % 4 == 3 ? -lorentz[k] : lorentz[k];
      sum = sum + scaled(entry, basis[k / 4] * probe * basis[k % 4]);
    }
    if (norm2(rough(sum)) > 1.7 * norm2(rough(best))) best = sum;
  }
  return {with_determinant_one(best), reverses};
}

}  // namespace matpick::kleinian
