#include <string>

#include "groups/kleinian/groups/families.hpp"
#include "matpick/error.hpp"

namespace matpick::kleinian {
namespace {

/// e^(iπ/order).
ComplexBall half_turn(std::size_t order, Precision precision) {
  return exp_pi_i(order == 0 ? Ball(0, precision) : Ball(1, precision) / order);
}

}  // namespace

Group hecke_group(std::size_t q) {
  if (q == 1 || q == 2) throw Error("Hecke(q) needs q of at least 3, or inf");
  const auto generators = [q](Precision precision) {
    const Ball one(1, precision);
    return std::vector<BallMatrix>{{0, -one, one, 0},
                                   {one, 2 * half_turn(q, precision).re, 0, one}};
  };
  return {.dimension = 2, .generators = generators, .ring = Ring::real};
}

Group triangle_group(std::size_t p, std::size_t q, std::size_t r) {
  mpq_class angles;
  for (const std::size_t order : {p, q, r})
    angles += order == 0 ? mpq_class() : mpq_class(1, order);
  if (angles >= 1) {
    throw Error(
        "a triangle group is hyperbolic only if 1/p + 1/q + 1/r < 1, as for (2,3,7); here "
        "the sum is " +
        angles.get_str());
  }
  const auto generators = [p, q, r](Precision precision) {
    // x = [[c, s], [−s, c]] and y = [[c′, λ·s′], [−s′/λ, c′]], with λ such that
    // tr xy = −2 cos(π/r). For a cusp the entries off the diagonal are 0 and 1 instead.
    const ComplexBall a = half_turn(p, precision);
    const ComplexBall b = half_turn(q, precision);
    const Ball sum = 2 * (a.re * b.re + half_turn(r, precision).re);
    const Ball below = p == 0 ? Ball(1, precision) : a.im;
    Ball above = sum / below;
    if (p != 0 && q != 0) above = (above + sqrt(square(above) - 4 * square(b.im))) / 2;
    return std::vector<BallMatrix>{{a.re, a.im, -below, a.re},
                                   {b.re, above, -square(b.im) / above, b.re}};
  };
  return {.dimension = 2, .generators = generators, .ring = Ring::real};
}

}  // namespace matpick::kleinian
