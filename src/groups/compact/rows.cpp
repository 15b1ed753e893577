// Haar groups, permutations and rational rotations.
#include <cmath>
#include <string>

#include "catalog/catalog.hpp"
#include "core/base/limits.hpp"
#include "groups/compact/haar.hpp"
#include "groups/compact/laws.hpp"
#include "groups/compact/permutation.hpp"
#include "groups/compact/rational.hpp"

namespace matpick {
namespace compact_rows {
namespace {

template <CompactGroup group>
std::unique_ptr<Sampler> haar(const Query& query) {
  const HaarShape shape = group == CompactGroup::usp
                              ? HaarShape{group, query.even_size(max_haar_size), query.form()}
                              : HaarShape{group, query.size(max_haar_size)};
  return make_haar_sampler(shape, query.digits(), query.title());
}

constexpr std::size_t max_signed_size = 1'000'000;
constexpr std::size_t max_counted_size = 1'000'000;

bool is_special(const Query& query) { return query.name.pattern.starts_with("so"); }

SignedPermutations signed_permutations(const Query& query) {
  return {query.size(max_signed_size), is_special(query)};
}

void require_one_sample(const Query& query, double entries) {
  require_memory(entries * sizeof(std::int64_t), "one element of " + query.title());
}

/// Refuses to list base^size · size! elements if that would take hours.
void require_listable(const Query& query, std::size_t size, double base, double entries) {
  constexpr std::size_t most = 20;
  if (size > most) {
    throw Error(query.title() + " has too many elements to list; `count` and `sample` work");
  }
  const auto n = static_cast<double>(size);
  require_time(std::pow(base, n) * std::tgamma(n + 1) * entries * 1e-8, query.request.force,
               "listing " + query.title(), "`sample`");
}

std::unique_ptr<Sampler> permutation(const Query& query) {
  const std::size_t size = query.size(max_permutation_size);
  require_one_sample(query, static_cast<double>(size));
  return make_permutation_sampler(size);
}

mpz_class count_permutations(const Query& query) {
  return mpz_class::factorial(query.number(0, 1, max_counted_size, "the size for a count"));
}

void list_all_permutations(const Query& query, Collector& collector) {
  const std::size_t size = query.size(max_permutation_size);
  require_listable(query, size, 1, static_cast<double>(size));
  list_permutations(size, collector);
}

std::unique_ptr<Sampler> signed_permutation(const Query& query) {
  const SignedPermutations group = signed_permutations(query);
  require_one_sample(query, static_cast<double>(group.size * group.size));
  return group.sampler();
}

mpz_class count_signed(const Query& query) { return signed_permutations(query).count(); }

void list_signed(const Query& query, Collector& collector) {
  const SignedPermutations group = signed_permutations(query);
  require_listable(query, group.size, 2, static_cast<double>(group.size * group.size));
  group.list(collector);
}

RationalRotations rotations(const Query& query) {
  if (query.name.numbers[0] > max_rational_size) {
    throw Error("no method is known to us for " + query.title() +
                "; rational rotations work up to size 4, and O(n,Z) and O(n) at any size");
  }
  return {query.size(max_rational_size), is_special(query), query.denominator()};
}

std::unique_ptr<Sampler> rotation(const Query& query) {
  return make_rational_sampler(rotations(query));
}

mpz_class count_rotations(const Query& query) {
  return count_rational(rotations(query), query.request.force);
}

ArbReal leading_term(const Query& query) { return asymptotic_rational_count(rotations(query)); }

void list_rotations(const Query& query, Collector& collector) {
  list_rational(rotations(query), query.request.force, collector);
}

using Make = std::unique_ptr<Sampler> (*)(const Query&);

void add(Catalog& table, const SetRow& set, std::string_view method, Make make) {
  table.sets.push_back(set);
  table.methods.push_back(
      {.pattern = set.pattern, .method = method, .make = make, .automatic = true});
}

void add_haar(Catalog& table, std::string_view name, std::string_view pattern,
              std::string_view example, Make make, unsigned options = 0) {
  add(table, {name, pattern, options | takes::digits, "one matrix must fit in memory", example},
      "householder", make);
}

void add_signed(Catalog& table, std::string_view name, std::string_view pattern,
                std::string_view example) {
  add(table,
      {name, pattern, 0, "one matrix must fit in memory", example, count_signed, nullptr,
       list_signed},
      "fisher-yates", signed_permutation);
}

void add_rational(Catalog& table, std::string_view name, std::string_view pattern,
                  std::string_view example) {
  add(table,
      {name, pattern, takes::denominator, "n ≤ 4; denominator ≤ 1e18 for n = 4", example,
       count_rotations, leading_term, list_rotations},
      "arithmetic", rotation);
}

void add_all(Catalog& table) {
  add_haar(table, "O(n)", "o(#)", "'O(3)'", haar<CompactGroup::o>);
  add_haar(table, "SO(n)", "so(#)", "'SO(3)' --digits 30", haar<CompactGroup::so>);
  add_haar(table, "U(n)", "u(#)", "'U(2)'", haar<CompactGroup::u>);
  add_haar(table, "SU(n)", "su(#)", "'SU(3)'", haar<CompactGroup::su>);
  add_haar(table, "USp(2n)", "usp(#)", "'USp(4)'", haar<CompactGroup::usp>, takes::form);
  add(table,
      {"S(n)", "s(#)", 0, "n ≤ 1e9", "'S(10)'", count_permutations, nullptr, list_all_permutations},
      "fisher-yates", permutation);
  add_signed(table, "O(n,Z)", "o(#,Z)", "'O(4,Z)'");
  add_signed(table, "SO(n,Z)", "so(#,Z)", "'SO(3,Z)'");
  add_rational(table, "O(n,Q)", "o(#,Q)", "'O(4,Q)' --denominator 1e6");
  add_rational(table, "SO(n,Q)", "so(#,Q)", "'SO(3,Q)' --denominator 100");
}

}  // namespace
}  // namespace compact_rows

void add_compact_rows(Catalog& table) {
  compact_rows::add_all(table);
  table.audits.push_back({"s(#)", auditing::permutation_laws});
  for (const std::string_view pattern : {"o(#,Z)", "so(#,Z)"}) {
    table.audits.push_back({pattern, auditing::signed_permutation_laws});
  }
  for (const std::string_view pattern : {"o(#)", "so(#)", "u(#)", "su(#)", "usp(#)"}) {
    table.audits.push_back({pattern, auditing::compact_laws});
  }
  for (const std::string_view pattern : {"o(#,Q)", "so(#,Q)"}) {
    table.audits.push_back({pattern, auditing::rational_laws});
  }
}

}  // namespace matpick
