// The quick ways to meet a bound on the inverse in GL, SL and Sp over Z. Changing which one `auto`
// takes changes the stream.
#include "groups/small_inverse/sets.hpp"

#include "catalog/catalog.hpp"
#include "catalog/conditions.hpp"
#include "core/arithmetic/limbs.hpp"
#include "core/sampling/scalars.hpp"
#include "groups/classical/named_group.hpp"
#include "groups/small_inverse/trial.hpp"
#include "groups/special_linear/samplers.hpp"
#include "math/balls/bound_check.hpp"

namespace matpick::small_inverse {
namespace {

TwoBounds named_bounds(const Query& query) {
  const classical::Group group = classical::named_group(query);
  const IntegerBound bound = query.group_bound(group.size);
  const IntegerBound inverse = inverse_bound(query);
  if (inverse.limit < (inverse.is_box() ? 1 : group.size))
    throw NoneMeets(query, "no inverse is smaller than the identity");
  return {{group.size, bound, group.family == classical::Family::general}, inverse};
}

bool has_inverse(const Query& query) { return (conditions_of(query) & takes::inverse) != 0; }

bool is_automatic(const Query& query) {
  return query.request.method.empty() || query.request.method == "auto";
}

/// Where the bounds are tiny or far apart, most matrices within the tighter one meet the other.
bool suits_thin_pairs(const Query& query) {
  const mpz_class& n = query.numbers.at(0);
  const bool is_linear = *query.description<classical::Family>() != classical::Family::symplectic;
  if (!has_inverse(query) || !is_linear || n < 3 || n > 4) return false;
  if (!is_automatic(query)) return true;
  TwoBounds bounds = named_bounds(query);
  if (bounds.inverse_is_tighter()) std::swap(bounds.set.bound, bounds.inverse);
  const mpz_class largest = bounds.set.bound.largest_entry();
  const bool is_box = bounds.set.bound.is_box();
  const int margin = n == 4 && !is_box ? 32 : 2;
  return largest >= (is_box ? 3 : 8) &&
         margin * bounds.inverse.largest_entry() < raised(largest, n.get_ui() - 1);
}

/// Near the least bound, the methods for small bounds are quick enough as they are.
bool suits_inverted(const Query& query) {
  if (!has_inverse(query) || !is_automatic(query)) return has_inverse(query);
  const TwoBounds bounds = named_bounds(query);
  const IntegerBound& own = bounds.set.bound;
  return bounds.inverse_is_tighter() && (own.is_box() || own.limit > bounds.set.size + 50) &&
         !suits_thin_pairs(query);
}

std::unique_ptr<Sampler> thin_pairs(const Query& query) {
  return make_piloted_sampler(query, thin_pairs_method(named_bounds(query)));
}

/// Draws the inverse from its own ball, and tests the bound on the matrix.
std::unique_ptr<Sampler> inverted(const Query& query) {
  const TwoBounds bounds = named_bounds(query);
  Query other = keeping(query, 0);
  other.request = without(without(other.request, Option::Role::bound), Option::Role::method);
  (bounds.inverse.is_box() ? other.request.max_entry : other.request.norm2) = bounds.inverse.limit;
  other.request.stream_version = 3;  // So that this method keeps its samples when `auto` changes.
  const std::shared_ptr<const Sampler> inverses = build_sampler(other);
  const auto trial = [inverses, set = bounds.set](BitSource& source, const Slot& out) {
    Batch batch{inverses->layout()};
    batch.resize(1);
    inverses->generate({source.limb(), source.limb()}, 0, 1, batch.slot(0));
    Matrix<Integer> a(set.size, set.size);
    for (std::size_t e = 0; e < a.entries().size(); ++e)
      a.entries()[e] = Integer(batch.integer(0, e));
    a = inverse_of(a).numerator;
    if (!is_within(set.bound, a.entries())) return false;
    for (std::size_t e = 0; e < a.entries().size(); ++e) set_integer(out, e, a.entries()[e]);
    return true;
  };
  return make_piloted_sampler(query, {sl::layout_of(bounds.set),
                                      {.method = "inverted", .seconds = inverses->plan().seconds},
                                      one_by_one(trial),
                                      [](std::uint64_t) { return Forecast(); }});
}

}  // namespace

bool is_picked(const Query& query) {
  return is_automatic(query) && (suits_thin_pairs(query) || suits_inverted(query));
}

void add_sets(Catalog& table) {
  for (const SetKind& kind : classical::all_over(arg::integers)) {
    MethodRecord record{.kind = kind,
                        .method = "inverted",
                        .make = inverted,
                        .options = takes::inverse,
                        .automatic = true,
                        .scope = "a bound on the inverse",
                        .applies = suits_inverted};
    table.methods.push_back(record);
    record.method = "thin-pairs";
    record.make = thin_pairs;
    record.scope = "a bound on the inverse, and n = 3 or 4";
    record.applies = suits_thin_pairs;
    if (kind != classical::sp_over(arg::integers)) table.methods.push_back(record);
  }
}

}  // namespace matpick::small_inverse
