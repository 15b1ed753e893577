// The methods for groups of infinite covolume, and the choice that `auto` makes among them.
#include "groups/kleinian/rows.hpp"

#include "catalog/catalog.hpp"
#include "groups/kleinian/orbit/entry_writer.hpp"
#include "groups/kleinian/orbit/enumeration.hpp"
#include "groups/kleinian/orbit/sampler.hpp"
#include "groups/thin/descent.hpp"
#include "groups/thin/listing.hpp"
#include "matpick/error.hpp"
#include "matpick/monitor.hpp"

namespace matpick {
namespace thin {
namespace {

constexpr std::size_t most_listed = 200'000;
/// `auto` lists a set within these two limits, where that takes some hundredths of a second.
constexpr std::size_t most_listed_unasked = 20'000;
constexpr double largest_norm2_listed_unasked = 1e14;

/// A request for the elements of a group within a bound that leaves some.
struct BoundedGroup {
  explicit BoundedGroup(const Query& query)
      : norm2(nonempty_norm2(query)),
        tiling(named_tiling(query)),
        layout(kleinian::element_layout(tiling->group(), norm2.log10() / 2, query.digits(),
                                        query.request.words)) {}

  /// The tiling of a group that is known exactly, or null. Decimals that need satisfy no equation
  /// generate such a group just as they are written.
  [[nodiscard]] std::shared_ptr<const Tiling> exact_tiling() const {
    if (!tiling->group().digits) return tiling;
    kleinian::Domain domain = tiling->domain();
    if (!domain.relations.empty() || !domain.cusp_points.empty()) return nullptr;
    domain.group.digits.reset();
    return std::make_shared<const Tiling>(std::move(domain));
  }

  /// The same for a method that was asked for by name.
  [[nodiscard]] std::shared_ptr<const Tiling> required_tiling(const std::string& method) const {
    if (auto exact = exact_tiling()) return exact;
    throw Error("the method " + method +
                " takes decimal generators only if their group has no relations and no cusps; "
                "give exact entries, or use --method geometric");
  }

  [[nodiscard]] std::unique_ptr<Sampler> remarked(std::unique_ptr<Sampler> sampler) const {
    if (tiling->group().digits) {
      note(
          "the generators are decimals with no relations and no cusps, so they are taken as exact");
    }
    return sampler;
  }

  ExactReal norm2;
  std::shared_ptr<const Tiling> tiling;
  Layout layout;
};

std::unique_ptr<Sampler> make_by_listing(const Query& query) {
  const BoundedGroup set(query);
  const kleinian::NormBound bound(set.required_tiling("listing"), set.norm2);
  if (set.norm2.log10() <= kleinian::max_listed_log10_norm2) {
    if (auto sampler = make_listing_sampler(bound, set.layout, most_listed)) {
      return set.remarked(std::move(sampler));
    }
  }
  throw Error(
      "the method listing takes at most 200,000 elements, with short words and norms up to 1e100; "
      "try a smaller bound, or leave out --method");
}

std::unique_ptr<Sampler> make_by_descent(const BoundedGroup& set) {
  if (set.tiling->domain().volume) {
    throw Error(
        "the method descent is for groups of infinite covolume, and this one is a lattice; "
        "use --method geometric, which is exact");
  }
  std::optional<Descent> descent = prepare_descent(set.required_tiling("descent"), set.norm2);
  if (!descent) {
    throw Error(
        "the method descent cannot bound the growth of this group within its limit on work, as "
        "happens when the limit set nearly fills the sphere or an element moves points very "
        "little; use --method geometric, which is exact");
  }
  return set.remarked(make_descent_sampler(std::move(*descent), set.layout));
}

std::unique_ptr<Sampler> make_quickest(const BoundedGroup& set) {
  if (const auto tiling = set.tiling->domain().volume ? nullptr : set.exact_tiling()) {
    if (set.norm2.ball(128).to_double() <= largest_norm2_listed_unasked) {
      auto sampler = make_listing_sampler({tiling, set.norm2}, set.layout, most_listed_unasked);
      if (sampler) return set.remarked(std::move(sampler));
    }
    if (std::optional<Descent> descent = prepare_descent(tiling, set.norm2)) {
      return set.remarked(make_descent_sampler(std::move(*descent), set.layout));
    }
  }
  return kleinian::make_group_sampler(set.tiling, set.norm2, set.layout, std::nullopt);
}

std::unique_ptr<Sampler> make_thin(const Query& query) {
  const BoundedGroup set(query);
  return query.request.method == "descent" ? make_by_descent(set) : make_quickest(set);
}

}  // namespace
}  // namespace thin

void add_thin_rows(Catalog& table) {
  for (const std::string_view pattern : {"generators", "apollonian"}) {
    table.methods.push_back({.pattern = pattern,
                             .method = "descent",
                             .make = thin::make_thin,
                             .automatic = true,
                             .scope = pattern == "generators" ? "infinite covolume" : ""});
    table.methods.push_back({.pattern = pattern,
                             .method = "listing",
                             .make = thin::make_by_listing,
                             .scope = "up to 200,000 elements"});
  }
}

}  // namespace matpick
