// Groups with a Dirichlet domain: the built-in families and a user's generators.
#include "groups/kleinian/sets.hpp"

#include <algorithm>
#include <numbers>

#include "catalog/catalog.hpp"
#include "core/base/limits.hpp"
#include "groups/classical/named_group.hpp"
#include "groups/congruence/laws.hpp"
#include "groups/congruence/sets.hpp"
#include "groups/kleinian/exact/exact_group.hpp"
#include "groups/kleinian/groups/families.hpp"
#include "groups/kleinian/groups/user_group.hpp"
#include "groups/kleinian/kernel/share.hpp"
#include "groups/kleinian/laws.hpp"
#include "groups/kleinian/names.hpp"
#include "groups/kleinian/orbit/entry_writer.hpp"
#include "groups/kleinian/orbit/enumeration.hpp"
#include "groups/kleinian/orbit/sampler.hpp"
#include "groups/kleinian/orbit/tile_error.hpp"
#include "groups/kleinian/report/description.hpp"
#include "groups/kleinian/report/pictures.hpp"
#include "groups/kleinian/report/reduction.hpp"
#include "groups/kleinian/walks.hpp"
#include "groups/walks/finite_verbs.hpp"
#include "groups/walks/methods.hpp"
#include "groups/walks/unserved.hpp"

namespace matpick::kleinian {
namespace {

constexpr std::uint64_t max_unforced_steps = 100'000'000;
/// A congruence subgroup is known to have a domain, so it is given more work than a user's group.
constexpr std::uint64_t congruence_budget = 20'000'000;

bool has_bounded_group(const Query& query) {
  return !query.generators->field && !walks::is_unbounded_generated(query);
}

Group generated_by_file(const Query& query) {
  return blaming("generators", [&] {
    const Generators& given = *query.generators;
    const std::size_t size = given.matrices[0].size;
    if (given.field || (size != 2 && size != 4)) walks::refuse_not_hyperbolic(query);
    try {
      return user_group(given.matrices);
    } catch (const Error& fault) {
      if (size == 2 || fault.kind() != Error::Kind::request) throw;
      walks::refuse_not_hyperbolic(query, fault);
    }
  });
}

/// The description of a built-in family.
struct BuiltIn {
  Group (*group)(const Query&);
  std::string_view letters{};  ///< Of its generators, in a picture.
};

std::size_t order_at(const Query& query, std::size_t k) {
  return query.number(k, 0, max_rotation_order, "an order");
}
Group named_hecke(const Query& query) { return hecke_group(order_at(query, 0)); }
Group named_triangle(const Query& query) {
  return triangle_group(order_at(query, 0), order_at(query, 1), order_at(query, 2));
}
Group named_bianchi(const Query& query) {
  const std::int64_t d = squarefree_d(query, max_bianchi_d, "for work that needs a domain, d");
  return bianchi_group(d, query.request.budget);
}

Group whole_group(const Query& query) {
  if (query.generators) return generated_by_file(query);
  if (const auto* family = query.description<BuiltIn>()) return family->group(query);
  return congruence_group(congruence::named_subgroup(query));
}

Group named_group(const Query& query) {
  Group group = whole_group(query);
  if (query.kind == kernel_kind()) {
    group.levels =
        read_levels(query.request.kernel, query.generators ? query.generators->matrices.size()
                                                           : group.generators(64).size());
  }
  // Entries in O_d are on a basis 1, θ as they are.
  if (query.request.exact && group.ring != Ring::quadratic)
    group.exact = std::make_shared<const ExactGroup>(group);
  return group;
}

std::shared_ptr<const Tiling> build_tiling(const Group& group, const Query& query) {
  std::optional<std::uint64_t> budget = query.request.budget;
  if (!budget && query.description<congruence::CongruenceSubgroup::Kind>() != nullptr)
    budget = congruence_budget;
  return std::make_shared<const Tiling>(dirichlet_domain(group, budget));
}

bool is_empty(const ExactReal& norm2) {
  const std::optional<bool> below = less(norm2.ball(4096), 2);
  return below ? *below : norm2.floor() < 2;
}

/// Generators over a finite field take no bound, so they are refused before one is asked for.
void refuse_finite_field(const Query& query) {
  if (walks::is_unbounded_generated(query)) generated_by_file(query);
}

Layout layout_of(const Query& query, const Group& group, const ExactReal& norm2) {
  return element_layout(group, norm2.log10() / 2, query.digits(), query.request.words);
}

template <bool rivin>
std::unique_ptr<Sampler> make(const Query& query) {
  const ExactReal norm2 = nonempty_norm2(query);
  const auto epsilon = rivin ? std::optional(query.epsilon().to_double()) : std::nullopt;
  const Group group = named_group(query);
  const Layout layout = layout_of(query, group, norm2);
  const std::shared_ptr<const Tiling> tiling = build_tiling(group, query);
  check_digits(*tiling, norm2.log10() / 2, layout);
  return make_group_sampler(tiling, norm2, layout, epsilon, plain_finish(tiling, norm2));
}

std::unique_ptr<Sampler> make_named_walk(const Query& query) {
  if (query.description<BuiltIn>() != nullptr) return make_walk(named_group(query), query);
  const congruence::CongruenceSubgroup subgroup = congruence::named_subgroup(query);
  return make_congruence_walk(congruence_group(subgroup), subgroup.contains_minus_one(), query);
}

/// The bound, once it is known that its elements can be gone through.
NormBound listable_bound(const Query& query, const ExactReal& norm2, double seconds_each) {
  if (norm2.log10() > max_listed_log10_norm2) {
    throw Error("{list()} and {count()} take norms up to 1e100 for "_msg + query.title());
  }
  const std::shared_ptr<const Tiling> given = named_tiling(query);
  const auto tiling = with_enough_digits(given, NormBound(given, norm2).distance());
  NormBound bound(tiling, norm2);
  require_digits(tiling->domain(), bound.distance(), "this norm");
  require_enumerable(tiling, norm2, seconds_each, query.request.force);
  return bound;
}

mpz_class count_elements(const Query& query) {
  if (walks::is_unbounded_generated(query)) return walks::count_generated(query);
  if (is_empty(query.norm2())) return 0;
  const NormBound bound = listable_bound(query, query.norm2(), 3e-7);
  unsigned long pairs = 0;
  enumerate(bound, [&](Path path) { pairs += bound.tiling().keeps(path) ? 1 : 0; });
  return mpz_class(pairs) * (bound.tiling().group().minus_one ? 2 : 1);
}

void list_elements(const Query& query, Collector& out) {
  if (walks::is_unbounded_generated(query)) return walks::list_generated(query, out);
  const NormBound bound = listable_bound(query, nonempty_norm2(query), 3e-5);
  const Tiling& tiling = bound.tiling();
  const Layout layout = layout_of(query, tiling.group(), bound.norm2());
  check_digits(tiling, bound.norm2().log10() / 2, layout);
  out.open(layout);
  enumerate(bound, [&](Path path) {
    if (!tiling.keeps(path)) return;
    write_element(tiling, path, Sign::positive, layout, out.next());
    if (!tiling.group().minus_one) return;
    write_element(tiling, path, Sign::negative, layout, out.next());
  });
}

/// The volume of the ball, π·X² or π·X⁴/2, over that of the domain.
ArbReal leading_term(const Query& query) {
  refuse_finite_field(query);
  const ArbReal norm2 = query.norm2().ball(64);
  const std::shared_ptr<const Tiling> tiling = named_tiling(query);
  const std::optional<double> volume = tiling->domain().volume;
  if (!volume) {
    throw Error(
        "the group has infinite covolume, and no leading term is known to us; use {count()}"_msg);
  }
  const ArbReal ball =
      ArbReal::pi(64) * (tiling->group().dimension == 2 ? norm2 : square(norm2) / 2);
  return (tiling->group().minus_one ? 2 : 1) * ball / ArbReal(*volume, 64);
}

std::string reduce_point(const Query& query, const std::string& text) {
  const auto [tiling, reduction] = named_reduction(query, text);
  return reduction_json(*tiling, reduction, query.digits(), query.request.words);
}

DomainReport describe(const Query& query, bool with_svg) {
  const std::shared_ptr<const Tiling> tiling = named_tiling(query);
  const auto* family = query.description<BuiltIn>();
  const bool is_modular = query.kind == classical::sl_over(arg::integers);
  const std::string letters(family != nullptr ? family->letters : is_modular ? "ST" : "");
  return {domain_json(*tiling, domain_shape(*tiling), query.digits()),
          with_svg ? domain_svg(tiling, letters) : ""};
}

void add_family(Catalog& table, std::string_view name, const SetKind& kind, OptionSet options,
                std::string_view limits, std::string_view example) {
  table.sets.push_back({name, kind, takes::norm | takes::budget | takes::exact | options, limits,
                        example, count_elements, leading_term, list_elements});
  table.methods.push_back(
      {.kind = kind,
       .method = "geometric",
       .make = make<false>,
       .automatic = true,
       .scope = kind == generated_kind() ? "epsilon if the entries are decimals" : ""});
  table.reductions.push_back({kind, reduce_point, takes::digits});
}

/// A kernel is a set of its own, so no method of the whole group can overlook the option.
void take_over_kernel(Query& query) {
  if (query.request.kernel.empty()) return;
  const bool has_domain = query.kind == generated_kind() || query.description<BuiltIn>() ||
                          std::ranges::count(congruence::subgroup_kinds(), query.kind) > 0 ||
                          (query.kind == classical::sl_over(arg::integers) && has_size_two(query));
  if (!has_domain) return;
  constexpr OptionSet inherited = takes::generators | takes::field | takes::digits | takes::exact;
  query.ambient_options |= set_record(query).options & inherited;
  SetKind kind = kernel_kind();
  kind.description = query.kind.description;
  query = query.as(kind);
  query.part = "the kernel in ";
}

auditing::NullModel kernel_laws(const Query& query) {
  const auto* family = query.description<BuiltIn>();
  if (family == nullptr && !query.generators)
    return within_kernel(congruence::congruence_laws(query), query);
  const bool is_bianchi = family != nullptr && family->group == named_bianchi;
  return is_bianchi ? within_kernel(bianchi_laws(query), query) : kleinian_laws(query);
}

void add_kernels(Catalog& table) {
  const SetKind kind = kernel_kind();
  table.takeovers.push_back(take_over_kernel);
  table.sets.push_back(
      {.name = "GROUP --kernel a,b,…",
       .kind = kind,
       .options = takes::norm | takes::budget | takes::kernel,
       .limits = "a group with a Dirichlet domain, and an integer for each generator",
       .example = "'Hecke(inf)' --kernel 0,1 --norm 1e6",
       .count = count_elements,
       .asymptotic_count = [](const Query&) -> ArbReal {
         throw Error("no leading term is known to us for a kernel; use {count()}"_msg);
       },
       .list = list_elements});
  table.methods.push_back({.kind = kind,
                           .method = "geometric",
                           .make = make<false>,
                           .automatic = true,
                           .scope = "epsilon if the entries are decimals"});
  table.methods.push_back({kind, "rivin", Guarantee::epsilon, make<true>, takes::epsilon});
  table.reductions.push_back({kind, reduce_point, takes::digits});
  table.domains.push_back(
      {kind, [](const Query&, bool) -> DomainReport { refuse_domain_of_kernel(); }});
  table.audits.push_back({kind, kernel_laws});
}

}  // namespace

void refuse_domain_of_kernel() {
  throw Error(
      "{domain()} does not take {kernel}, as a kernel's domain has in general infinitely many "
      "faces; {reduce()} tells whether a point lies in it"_msg,
      "kernel");
}

std::shared_ptr<const Tiling> named_tiling(const Query& query) {
  return build_tiling(named_group(query), query);
}

NamedReduction named_reduction(const Query& query, const std::string& text) {
  const std::string& method = query.request.method;
  if (!method.empty() && method != "auto" && method != "greedy") {
    throw Error("{reduce()} has no method "_msg + quote(method) + " for " + query.title() +
                    "; `auto` jumps through cusps, and `greedy` does not",
                "method");
  }
  NavigatorOptions options{.jumps = method != "greedy"};
  if (!query.request.force) options.step_limit = max_unforced_steps;
  const Group group = named_group(query);
  const GivenPoint point(text, group);
  const auto tiling =
      with_enough_digits(build_tiling(group, query), point.bits() * std::numbers::ln2);
  const Reduction whole = reduce_point(*tiling, point, options, query.digits());
  if (tiling->kernel_map() == nullptr) return {tiling, whole};
  return {tiling, reduce_by_kernel(*tiling, point, whole, query.request.force, query.digits())};
}

void require_enumerable(const std::shared_ptr<const Tiling>& tiling, const ExactReal& norm2,
                        double seconds_each, bool force) {
  const NormBound bound(tiling, norm2);
  require_short_runs(bound);
  const double log10_count = estimate_growth(tiling, norm2).log10_count;
  seconds_each += 2e-8 * static_cast<double>(tiling->walls().size());
  if (norm2.log10() > 12) seconds_each += 1e-5 * bound.distance();
  require_time(std::pow(10.0, log10_count) * seconds_each, force,
               "going through about " + power_of_ten_text(log10_count) + " elements",
               "a smaller bound");
}

ExactReal nonempty_norm2(const Query& query) {
  refuse_finite_field(query);
  ExactReal norm2 = query.norm2();
  if (is_empty(norm2)) {
    static_cast<void>(query.group_bound(2));  // It names the least bound.
  }
  return norm2;
}

SetKind bianchi_kind() { return {"bianchi", {read_discriminant}, BuiltIn{named_bianchi, "STU"}}; }

SetKind apollonian_kind() {
  return {"apollonian", {}, BuiltIn{[](const Query&) { return apollonian_group(); }}};
}

void add_sets(Catalog& table) {
  const SetKind bianchi = bianchi_kind();
  const SetKind hecke{"hecke", {read_order}, BuiltIn{named_hecke, "ST"}};
  const SetKind triangle{
      "triangle", {read_order, read_order, read_order}, BuiltIn{named_triangle, "xy"}};
  add_family(table, "Bianchi(d)", bianchi, 0,
             "squarefree d up to 10^9; up to 100 for words, walks, count, list, reduce and domain",
             "'Bianchi(5)' --norm 1e6");
  add_family(table, "Hecke(q)", hecke, takes::digits, "q from 3 to 10000, or inf",
             "'Hecke(5)' --norm 1e6");
  add_family(table, "Triangle(p,q,r)", triangle, takes::digits, "orders up to 10000, or inf",
             "'Triangle(2,3,7)' --norm 1e6");
  add_family(table, "Apollonian", apollonian_kind(), 0, "a thin subgroup of PSL(2,Z[i])",
             "Apollonian --norm 1e6");
  add_family(table, "--generators FILE", generated_kind(),
             takes::generators | takes::trace | takes::digits | takes::field,
             "discrete and geometrically finite; or finite, with a chain within 10 s and 500 MB",
             "");
  for (const SetKind& kind : congruence::subgroup_kinds()) {
    table.reductions.push_back({kind, reduce_point, takes::digits | takes::budget});
    table.domains.push_back({kind, describe, takes::budget});
    walks::add_walks(table, kind, make_named_walk);
  }
  // The paper's method needs a finite covolume.
  for (const SetKind& kind : {bianchi, hecke, triangle, generated_kind()})
    table.methods.push_back({kind, "rivin", Guarantee::epsilon, make<true>, takes::epsilon});
  for (const SetKind& kind : {bianchi, hecke, triangle, apollonian_kind()})
    walks::add_walks(table, kind, make_named_walk, 0, kind == bianchi ? 0 : takes::budget);
  // The two sets that may be thin get their `domain` from groups/thin.
  for (const SetKind& kind : {bianchi, hecke, triangle}) {
    table.domains.push_back({kind, describe});
  }
  table.domains.push_back(
      {classical::sl_over(arg::integers), describe, takes::budget, has_size_two, "n = 2"});
  add_kernels(table);
  table.aliases.push_back(read_as_bianchi);
  table.refusals.push_back(refuse_quadratic_ring);
  table.audits.push_back({bianchi, bianchi_laws});
  for (const SetKind& kind : {hecke, triangle, apollonian_kind()}) {
    table.audits.push_back({kind, kleinian_laws});
  }
  table.audits.push_back({generated_kind(), kleinian_laws, 0, 0, has_bounded_group});
}

}  // namespace matpick::kleinian
