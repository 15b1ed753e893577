#include "groups/kleinian/orbit/membership.hpp"

#include <algorithm>
#include <numbers>

#include "groups/kleinian/kernel/map_to_z.hpp"
#include "groups/kleinian/orbit/navigator.hpp"

namespace matpick::kleinian {

Finding find_element(const NormBound& bound, const ArbMatrix2& matrix) {
  const Tiling& tiling = bound.tiling();
  const Domain& domain = tiling.domain();
  const double bits = std::max(1.0, log2_size(matrix));
  const Precision precision = 2 * static_cast<Precision>(bits) + domain.group.precision;
  const ArbMatrix2 given = ArbMatrix2{ArbReal(1, precision), 0, 0, ArbReal(1, precision)} * matrix;
  if (!may_vanish(given.determinant() - 1)) return {};

  // A member takes the base point to the centre of a tile, and the balls must keep it in that tile.
  ArbMatrix2 point = given * domain.base.frame(precision);
  if (log2_size(point) + log2_radius(point) > std::log2(domain.least_offset()) - 7 ||
      missing_digits(domain, 2 * std::numbers::ln2 * bits) > 2) {
    return {Finding::Kind::too_few_digits};
  }
  // So only the tile of the midpoint can hold a member, even where the balls are too wide to prove
  // that they lie inside it.
  Navigator navigator(tiling);
  navigator.reduce(point, precision);
  const ArbMatrix2 element = tiling.users_matrix(navigator.path(), precision);
  const ArbReal noise = tiling.noise(navigator.path(), element);
  if (!gap_up_to_sign(given, widened(element, noise, false))) return {};
  const Path path = navigator.path();
  return {Finding::Kind::member, element, bound.holds(path), {path.begin(), path.end()}};
}

std::string flaw_of_level(const Tiling& tiling, Path path) {
  return tiling.keeps(path) ? "" : outside_kernel(tiling.kernel_map()->level(path));
}

}  // namespace matpick::kleinian
