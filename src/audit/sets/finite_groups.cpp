// GL, SL and Sp over GF(q), and groups that given matrices generate there. All laws are exact.
#include <cmath>
#include <memory>

#include "audit/sets/forms.hpp"
#include "audit/sets/reach.hpp"
#include "audit/sets/residues.hpp"
#include "audit/sets/stabiliser_chain.hpp"
#include "base/limits.hpp"
#include "catalog/rows/finite.hpp"
#include "catalog/rows/walk.hpp"
#include "finite/membership.hpp"

namespace matpick::auditing {
namespace {

/// The upper left corner of that size.
IntegerMatrix codes_of(const Draw& draw, std::size_t size, std::size_t corner) {
  IntegerMatrix codes(corner, corner);
  for (std::size_t i = 0; i < corner; ++i) {
    for (std::size_t j = 0; j < corner; ++j) codes(i, j) = draw.integers[i * size + j].to_mpz();
  }
  return codes;
}

using Determinant = std::function<Integer(const IntegerMatrix&)>;

Determinant make_determinant(const FiniteField& field) {
  const bool fits = finite::field_layout(field, 1).storage == Storage::word;
  return finite::with_field(field, [fits](auto arithmetic) -> Determinant {
    return [fits, arithmetic = std::move(arithmetic)](const IntegerMatrix& codes) {
      finite::FieldMatrix result(arithmetic, 1, 1);
      result.set(0, 0, finite::determinant_of(finite::FieldMatrix(arithmetic, codes)));
      std::int64_t small = 0;
      mpz_class big;
      result.write(fits ? Slot{.integers = &small} : Slot{.big_integers = &big});
      return fits ? Integer(small) : Integer(big);
    };
  });
}

/// GAP, Sage and Magma use the antidiagonal form. Unless one is named, either will do, as long as
/// all draws keep the same.
std::function<std::string(Observation&)> examine_classical(finite::Group group,
                                                           const FiniteField& field,
                                                           bool any_form) {
  const finite::FlawFinder named = finite::make_flaw_finder(group, field);
  group.form = other_form(group.form);
  const finite::FlawFinder other = any_form ? finite::make_flaw_finder(group, field) : nullptr;
  return [=, named_holds = true, other_holds = any_form](Observation& seen) mutable {
    const IntegerMatrix codes = codes_of(*seen.draw, group.size, group.size);
    std::string flaw = named_holds ? named(codes) : "";
    named_holds = named_holds && flaw.empty();
    if (!other_holds) return flaw;
    std::string other_flaw = other(codes);
    other_holds = other_flaw.empty();
    if (named_holds || !other_holds) return named_holds || !flaw.empty() ? flaw : other_flaw;
    seen.note = "the draws keep the " + form_name(group.form) + " symplectic form";
    return other_flaw;
  };
}

/// The upper rows span a uniform subspace, or a uniform Lagrangian one; the corner is invertible if
/// that misses a fixed complement.
Statistic corner_statistic(const finite::Group& group, double q, const Determinant& determinant) {
  const std::size_t n = group.size;
  const std::size_t half = n / 2;
  double chance = 1;
  for (std::size_t k = 1; k <= half; ++k) {
    const double share = std::pow(q, -static_cast<double>(k));
    chance *= group.family == finite::Family::symplectic
                  ? 1 / (1 + share)
                  : (1 - share) / (1 - std::pow(q, -static_cast<double>(n - half + k)));
  }
  const auto value = [=](const Observation& seen) {
    return determinant(codes_of(*seen.draw, n, half)).sign() == 0 ? 0.0 : 1.0;
  };
  return {"rank of the corner", Statistic::Kind::cell, value, unlimited, {1 - chance, chance}};
}

template <typename Field>
Subject chain_subject(Field arithmetic, const walks::GeneratedGroup& group,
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

  Subject subject{.layout = finite::field_layout(field, n), .least_size = 1};
  subject.examine = [=](Observation& seen) -> std::string {
    const IntegerMatrix codes = codes_of(*seen.draw, n, n);
    if (std::string flaw = find_flaw(codes); !flaw.empty() || !complete) return flaw;
    seen.images.clear();
    return chain->sift({*kept, codes}, 0, &seen.images) ? "" : "is not a product of the generators";
  };
  for (std::size_t level = 0; level < n; ++level) {
    const std::size_t orbit = chain->orbit_size(level);
    subject.least_size = std::min(subject.least_size * static_cast<double>(orbit), 1e100);
    if (!complete || orbit == 1 || subject.statistics.size() == 4) continue;
    subject.statistics.push_back(
        index_statistic("image of unit vector " + std::to_string(level + 1), orbit,
                        [level](const Observation& seen) { return Integer(seen.images[level]); }));
  }
  if (complete) {
    subject.size = subject.least_size;
  } else {
    subject.untested = {
        "membership beyond the ambient group, and all laws but repeats: the orbits "
        "of the unit vectors are too long"};
  }
  return subject;
}

}  // namespace

Subject classical_subject(const Query& query) {
  const finite::Group group = classical_group(query);
  const FiniteField field = named_field(query);
  const std::size_t n = group.size;
  const bool any_form = group.family == finite::Family::symplectic && query.request.form.empty();
  Subject subject{.layout = finite::field_layout(field, n),
                  .examine = examine_classical(group, field, any_form && n > 2)};
  subject.size = finite::rough_log10_order(group, field) > 100
                     ? 1e100
                     : finite::group_order(group, field).get_d();
  if (subject.size == 1) return subject;

  const mpz_class order = finite::field_order(field);
  const Integer q(order);
  const auto step = static_cast<std::ptrdiff_t>(n);
  const auto add_line = [&](const char* name, Line line, bool high) {
    subject.statistics.push_back(vector_statistic(name, q, line, high, false, unlimited));
  };
  add_line("first row", {0, 1, n}, false);
  add_line("last row", {n * n - 1, -1, n}, true);
  if (n == 1) return subject;
  add_line("first column", {n * n - n, -step, n}, true);
  add_line("last column", {n - 1, step, n}, false);
  const Determinant determinant = make_determinant(field);
  subject.statistics.push_back(corner_statistic(group, capped(order), determinant));
  if (group.family == finite::Family::general && q > 2) {
    subject.statistics.push_back(index_statistic(
        "determinant", q - 1,
        [=](const Observation& seen) { return determinant(codes_of(*seen.draw, n, n)) - 1; }));
  }
  return subject;
}

Subject generated_finite_subject(const Query& query) {
  const walks::GeneratedGroup group = generated_group(query, 200);
  if (!group.field) throw Error("`audit` of generators needs --field, or a bound such as --norm");
  const std::size_t n = group.ambient.size;
  require_memory(2 * static_cast<double>(n) * finite::matrix_bytes(*group.field, n),
                 "finding the order of a group of size " + std::to_string(n));
  return finite::with_field(*group.field, [&](auto arithmetic) {
    return chain_subject(std::move(arithmetic), group, *group.field);
  });
}

}  // namespace matpick::auditing
