#include "groups/kleinian/domain/scout.hpp"

#include <algorithm>

#include "core/arithmetic/portable_math.hpp"
#include "groups/kleinian/domain/cell.hpp"

namespace matpick::kleinian {
namespace {

/// A centre is of use if it cuts the generators' total displacement to this share.
constexpr double useful_share = 0.75;

/// About the sum of the distances by which the matrices move the point.
double total_displacement(const std::vector<RoughMatrix>& matrices, const UpperPoint& point) {
  const RoughMatrix frame{point.height, point.z, 0, 1};
  double sum = 0;
  for (const RoughMatrix& m : matrices) {
    const double size = norm2(frame.adjugate() * m * frame) / (point.height * point.height);
    sum += portable_log(2 + size);
  }
  return sum;
}

/// A point near the least total displacement, by a search along the axes with shrinking steps.
UpperPoint centre_of(const std::vector<RoughMatrix>& matrices, UpperPoint point, int dimension) {
  double least = total_displacement(matrices, point);
  double step = 0.4375;
  for (int round = 0; round < 100 && step > 0.05; ++round) {
    const UpperPoint from = point;
    const double before = least;
    const double shift = step * from.height;
    const Complex sideways(0, dimension == 3 ? shift : 0);
    for (const UpperPoint& next : {UpperPoint{from.z + shift, from.height},
                                   {from.z - shift, from.height},
                                   {from.z + sideways, from.height},
                                   {from.z - sideways, from.height},
                                   {from.z, from.height * (1 + step)},
                                   {from.z, from.height / (1 + step)}}) {
      if (const double total = total_displacement(matrices, next); total < least - 0.01) {
        least = total;
        point = next;
      }
    }
    if (least == before) step /= 2;
  }
  // The last shift takes it off any axis or mirror.
  point.z += point.height * Complex(0.0314159, dimension == 3 ? 0.0271828 : 0);
  return point;
}

}  // namespace

std::vector<Element> scout(const Group& group, Attempt attempt, const Algebra& algebra) {
  const std::vector<ArbMatrix2> generators = group.generators(attempt.precision);
  std::vector<RoughMatrix> near;
  near.reserve(generators.size());
  for (const ArbMatrix2& m : generators) near.push_back(rough(m));
  const double at_base = total_displacement(near, attempt.base);
  attempt.base = centre_of(near, attempt.base, group.dimension);
  if (!(total_displacement(near, attempt.base) < useful_share * at_base)) return {};
  Algebra central(group, attempt, algebra.budget());
  Cell cell(central);
  for (const ArbMatrix2& m : generators) cell.add_generator(m);
  do {
    cell.settle();
  } while (cell.recall_generators());

  // The faces of the tile that holds the base point.
  const Element back = cell.way_home(algebra.frame_in(central));
  const Element forth = Algebra::inverse(back);
  std::vector<Element> result;
  for (const std::size_t face : cell.faces()) {
    if (cell.partner(face).value_or(face) < face) continue;
    const Element moved = central.product(central.product(forth, cell.element(face)), back);
    result.push_back(algebra.adopt(moved, central));
  }
  std::ranges::stable_sort(result, {},
                           [](const Element& g) { return static_cast<float>(norm2(g.near)); });
  return result;
}

}  // namespace matpick::kleinian
