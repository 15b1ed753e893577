// Groups that given matrices generate over GF(q). All laws are exact.
#include "groups/finite/laws.hpp"

#include <memory>

#include "audit/statistics/residues.hpp"
#include "core/base/limits.hpp"
#include "groups/finite/membership.hpp"
#include "groups/finite/stabiliser_chain.hpp"
#include "groups/walks/laws.hpp"
#include "groups/walks/rows.hpp"

namespace matpick::auditing {
namespace {

template <typename Field>
NullModel chain_laws(Field arithmetic, const walks::GeneratedGroup& group,
                     const FiniteField& field) {
  constexpr double seconds = 2;
  const std::size_t n = group.ambient.size;
  const auto kept = std::make_shared<Field>(std::move(arithmetic));
  const double products = std::min(seconds / (finite::product_seconds(field, n) + 1e-6),
                                   2e9 / finite::matrix_bytes(field, n));
  const auto chain = std::make_shared<StabiliserChain<Field>>(*kept, n, products);
  for (const IntegerMatrix& codes : group.given) chain->add({*kept, codes});
  const bool complete = chain->is_complete();
  const finite::FlawFinder find_flaw = finite::make_flaw_finder(group.ambient, field);

  NullModel model{.layout = finite::field_layout(field, n), .least_size = 1};
  model.examine = [=](Observation& seen) -> std::string {
    const IntegerMatrix codes = codes_of(*seen.draw, n, n);
    if (std::string flaw = find_flaw(codes); !flaw.empty() || !complete) return flaw;
    seen.images.clear();
    return chain->sift({*kept, codes}, 0, &seen.images) ? "" : "is not a product of the generators";
  };
  for (std::size_t level = 0; level < n; ++level) {
    const std::size_t orbit = chain->orbit_size(level);
    model.least_size = std::min(model.least_size * static_cast<double>(orbit), 1e100);
    if (!complete || orbit == 1 || model.statistics.size() == 4) continue;
    model.statistics.push_back(
        index_statistic("image of unit vector " + std::to_string(level + 1), orbit,
                        [level](const Observation& seen) { return Integer(seen.images[level]); }));
  }
  if (complete) {
    model.size = model.least_size;
  } else {
    model.untested = {
        "membership beyond the ambient group, and all laws but repeats: the orbits "
        "of the unit vectors are too long"};
  }
  return model;
}

}  // namespace

NullModel generated_finite_laws(const Query& query) {
  const walks::GeneratedGroup group = generated_group(query, 200);
  if (!group.field) throw Error("`audit` of generators needs --field, or a bound such as --norm");
  const std::size_t n = group.ambient.size;
  require_memory(2 * static_cast<double>(n) * finite::matrix_bytes(*group.field, n),
                 "finding the order of a group of size " + std::to_string(n));
  return finite::with_field(*group.field, [&](auto arithmetic) {
    return chain_laws(std::move(arithmetic), group, *group.field);
  });
}

}  // namespace matpick::auditing
