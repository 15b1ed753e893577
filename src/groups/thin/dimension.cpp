#include "groups/thin/dimension.hpp"

#include <algorithm>

#include "groups/kleinian/domain/refinement.hpp"
#include "groups/kleinian/report/description.hpp"
#include "groups/thin/transfer.hpp"

namespace matpick::thin {
namespace {

// The dimension is the critical exponent, unless the group is elementary (Sullivan).
std::array<double, 2> limit_set_dimension(const Tree& tree) {
  if (tree.fixes_a_cusp()) return {0, 0};
  const double sphere = tree.tiling().group().dimension - 1;
  const std::optional<Table> table =
      find_table(tree, [](std::size_t edges) { return edges < 50'000 ? 1e-5 : 0.018; });
  if (!table) return {tree.rank() / 2.0, sphere};
  const double gap = (table->exponents.upper - table->exponents.lower) / 64;
  const std::optional<Chances> chances = find_chances(tree, *table, gap);
  // Outwards to seven places. The last term covers the rounding of the product and the quotient.
  const double low = std::floor(1e7 * proven_lower_exponent(tree, *table, gap) - 0.01) / 1e7;
  const double high = chances ? std::ceil(1e7 * chances->exponent + 0.01) / 1e7 : sphere;
  return {std::max(low, tree.rank() / 2.0), std::min(high, sphere)};
}

}  // namespace

DomainShape shape_with_dimension(const std::shared_ptr<const Tiling>& tiling) {
  DomainShape shape = kleinian::domain_shape(*tiling);
  if (shape.volume) return shape;
  std::optional<kleinian::Refinement> refined;
  if (tiling->group().digits && tiling->domain().has_equations())
    refined = refine(tiling->domain());
  shape.limit_set_dimension = limit_set_dimension(
      Tree(refined ? std::make_shared<const Tiling>(std::move(refined->domain)) : tiling));
  return shape;
}

}  // namespace matpick::thin
