#include <string>

#include "groups/kleinian/groups/families.hpp"
#include "matpick/error.hpp"

namespace matpick::kleinian {
namespace {

/// e^(iπ/order).
ArbComplex half_turn(std::size_t order, Precision precision) {
  return exp_pi_i(order == 0 ? ArbReal(0, precision) : ArbReal(1, precision) / order);
}

mpq_class half_turn_share(std::size_t order) {
  return order == 0 ? mpq_class() : mpq_class(1, order);
}

ComplexAlgebraic half_turn(std::size_t order, FieldTower& field) {
  const Algebraic sine = field.sin_pi(half_turn_share(order));
  return {field.cos_pi(half_turn_share(order)), sine};
}

/// x = [[c, s], [−s, c]] and y = [[c′, λ·s′], [−s′/λ, c′]], from a = c + i·s and b = c′ + i·s′,
/// with λ such that tr xy = −2·cosine. For a cusp the entries off the diagonal are 0 and 1 instead.
template <typename C, typename Real, typename Root>
std::vector<Matrix2<C>> triangle_generators(const C& a, const C& b, const Real& cosine,
                                            const Root& root) {
  const Real below = a.im.sign() == 0 ? a.re : a.im;
  Real above = 2 * (a.re * b.re + cosine) / below;
  if (a.im.sign() != 0 && b.im.sign() != 0)
    above = (above + root(above * above - 4 * b.im * b.im)) / 2;
  return {{a.re, a.im, -below, a.re}, {b.re, above, -(b.im * b.im) / above, b.re}};
}

}  // namespace

Group hecke_group(std::size_t q) {
  if (q == 1 || q == 2) throw Error("Hecke(q) needs q of at least 3, or inf");
  const auto generators = [q](Precision precision) {
    const ArbReal one(1, precision);
    return std::vector<ArbMatrix2>{{0, -one, one, 0},
                                   {one, 2 * half_turn(q, precision).re, 0, one}};
  };
  const auto algebraic = [q](FieldTower& field) {
    return std::vector<AlgebraicMatrix>{{0, -1, 1, 0},
                                        {1, 2 * field.cos_pi(half_turn_share(q)), 0, 1}};
  };
  return {.dimension = 2,
          .generators = generators,
          .algebraic_generators = algebraic,
          .ring = Ring::real};
}

Group triangle_group(std::size_t p, std::size_t q, std::size_t r) {
  mpq_class angles;
  for (const std::size_t order : {p, q, r}) angles += half_turn_share(order);
  if (angles >= 1) {
    throw Error(
        "a triangle group is hyperbolic only if 1/p + 1/q + 1/r < 1, as for (2,3,7); here "
        "the sum is " +
        angles.get_str());
  }
  const auto generators = [p, q, r](Precision precision) {
    return triangle_generators(half_turn(p, precision), half_turn(q, precision),
                               half_turn(r, precision).re,
                               [](const ArbReal& x) { return sqrt(x); });
  };
  const auto algebraic = [p, q, r](FieldTower& field) {
    const ComplexAlgebraic a = half_turn(p, field);
    const ComplexAlgebraic b = half_turn(q, field);
    return triangle_generators(a, b, field.cos_pi(half_turn_share(r)),
                               [&](const Algebraic& x) { return field.root(x).re; });
  };
  return {.dimension = 2,
          .generators = generators,
          .algebraic_generators = algebraic,
          .ring = Ring::real};
}

}  // namespace matpick::kleinian
