// SL, GL and Sp over Z, the congruence subgroups, and the mapping class groups.
#include <cmath>
#include <numeric>

#include "arithmetic/exact_matrix.hpp"
#include "audit/sets/forms.hpp"
#include "audit/sets/reach.hpp"
#include "audit/sets/residues.hpp"
#include "audit/sets/symmetry.hpp"
#include "catalog/catalog.hpp"
#include "catalog/rows/finite.hpp"
#include "catalog/rows/hyperbolic.hpp"

namespace matpick::auditing {
namespace {

using finite::Family;

constexpr std::size_t max_audited_size = 10'000;

std::string flaw_in_group(Observation& seen, const finite::Group& group) {
  const std::vector<Integer>& a = seen.draw->integers;
  const std::size_t n = group.size;
  if (group.family == Family::symplectic && n > 2) {
    return flaw_of_form(group.form, [&](SymplecticForm form) {
      return keeps_form(a, n, form, [](const Integer& value) { return value.sign() == 0; });
    });
  }
  Matrix<Integer> matrix(n, n);
  matrix.entries() = a;
  const Integer determinant = determinant_of(matrix);
  seen.determinant = determinant.sign();
  if (determinant == 1 || (determinant == -1 && group.family == Family::general)) return "";
  return "has determinant " + integer_in_words(determinant);
}

Subject bounded_group(const finite::Group& group, const IntegerBound& bound) {
  const double m = growth_exponent(group);
  // For these the volume of a ball is exactly a power of ‖A‖² − size.
  const Integer offset = group.family == Family::symplectic || group.size == 2 ? group.size : 0;
  const Integer limit(bound.limit);
  return {.layout = Layout::matrix(Ring::integer, Storage::big, group.size),
          .examine = [=](Observation& seen) {
            const Integer norm2 = observe_integers(seen);
            seen.radial = bound.is_box() ? power_of_ratio(largest_entry(*seen.draw), limit, m)
                                         : power_of_ratio(norm2 - offset, limit - offset, m / 2);
            // A draw far past the bound could make the determinant slow.
            std::string outside = flaw_of_bound(*seen.draw, norm2, bound);
            if (!outside.empty() && norm2.bits() > 4 * limit.bits() + 1000) return outside;
            const std::string flaw = flaw_in_group(seen, group);
            return flaw.empty() ? outside : flaw;
          }};
}

/// Adds the residues modulo three primes that do not divide `level`.
void add_residues(Subject& subject, const finite::Group& group, const mpz_class& level,
                  double reach) {
  const std::size_t n = group.size;
  std::size_t added = 0;
  for (const long p : {2, 3, 5, 7, 11, 13}) {
    if (level % p == 0 || ++added > 3) continue;
    std::string name = "residues modulo " + std::to_string(p);
    if ((n == 2 && p <= 5) || (n == 3 && p == 2)) {
      const auto allowed = [&](const std::vector<long>& a) {
        const long determinant = n == 2 ? a[0] * a[3] - a[1] * a[2]
                                        : a[0] * (a[4] * a[8] - a[5] * a[7]) -
                                              a[1] * (a[3] * a[8] - a[5] * a[6]) +
                                              a[2] * (a[3] * a[7] - a[4] * a[6]);
        return (determinant - 1) % p == 0 ||
               (group.family == Family::general && (determinant + 1) % p == 0);
      };
      subject.statistics.push_back(residue_statistic(name, p, n * n, allowed, reach));
    } else {
      const Line last_column{n * n - 1, -static_cast<std::ptrdiff_t>(n), n};
      subject.statistics.push_back(
          vector_statistic(name, p, p == 3 ? last_column : Line{.count = n}, false, false, reach));
    }
  }
}

void add_limit_laws(Subject& subject, const finite::Group& group, const IntegerBound& bound,
                    const mpz_class& level, double reach) {
  const std::size_t n = group.size;
  const auto scalars = static_cast<double>(n * n);
  subject.statistics.push_back(radial_statistic(reach));
  add_shape(subject, n, group.family == Family::symplectic, bound.is_box() ? 0 : reach);
  add_directions(subject, n, 1, direction_reach(bound, scalars, reach));
  add_residues(subject, group, level, reach);
}

/// Half the leading term of the count, where the bound is large enough to trust that.
double least_members(const Query& query, const finite::Group& group, const IntegerBound& bound) {
  if (bound.is_box()) return capped_power_of_ten(growth_exponent(group) * log10_of(bound.limit));
  const auto leading_term = set_row(query).asymptotic_count;
  if (leading_term == nullptr || bound.limit < 10 * group.size * group.size) return 0;
  return std::min(leading_term(query).to_double() / 2, 1e100);
}

Subject modular_subject(const CongruenceSubgroup& subgroup, const mpz_class& norm2) {
  const finite::Group group{Family::special, 2};
  const IntegerBound bound{IntegerBound::Kind::ball, norm2};
  Subject subject = bounded_group(group, bound);
  subject.examine = [subgroup, in_modular_group = subject.examine](Observation& seen) {
    const std::vector<Integer>& a = seen.draw->integers;
    std::string flaw = in_modular_group(seen);
    if (!flaw.empty() || subgroup.contains({a[0], a[1], a[2], a[3]})) return flaw;
    return std::string("does not satisfy the congruences of the subgroup");
  };
  // Until the norm is well past the index, the cusp at infinity holds more than its share.
  const mpz_class& level = subgroup.level;
  const double index = capped(level < 1'000'000 ? subgroup.index() : level * level * level);
  const double reach = std::min(lattice_reach(bound, 4, 6 * capped(norm2) / index),
                                capped(norm2) / (1000 * index * index));
  subject.least_size = capped(norm2) > 40 * index * index ? 3 * capped(norm2) / index : 0;
  add_limit_laws(subject, group, bound, level, reach);
  if (level == 1) {
    add_matrix_symmetries(subject, 2, 1);
    return subject;
  }
  const bool has_few_units = level > 2 && bit_length(level) <= 13;
  if (has_few_units && subgroup.kind == CongruenceSubgroup::Kind::gamma0) {
    const auto is_unit = [&](const std::vector<long>& a) {
      return std::gcd(a[0], level.get_si()) == 1;
    };
    subject.statistics.push_back(
        residue_statistic("diagonal modulo the level", level.get_ui(), 1, is_unit, reach));
  }
  if (subgroup.kind != CongruenceSubgroup::Kind::gamma) {
    subject.statistics.push_back(
        vector_statistic("corner modulo the level", Integer(level), {1}, false, true, reach));
  }
  add_inversion_symmetry(subject, 1);
  // Conjugating by diag(1, −1) negates both corners.
  for (const std::size_t k : {0, 1, 2}) {
    if (k == 0 && !subgroup.contains_minus_one()) continue;
    add_contrast(subject, "changing signs", [=](const std::vector<double>& x) { return x[k]; });
  }
  return subject;
}

}  // namespace

Subject integer_group_subject(const Query& query) {
  const finite::Group group = classical_group(query, max_audited_size);
  const IntegerBound bound = query.group_bound(group.size);
  Subject subject = bounded_group(group, bound);
  if (group.size == 1) {
    subject.size = group.family == Family::general ? 2 : 1;
  } else {
    subject.least_size = least_members(query, group, bound);
    const auto scalars = static_cast<double>(group.size * group.size);
    add_limit_laws(subject, group, bound, 1, lattice_reach(bound, scalars, subject.least_size));
    add_matrix_symmetries(subject, group.size, 1);
  }
  if (group.family == Family::general) add_determinant_sign(subject);
  return subject;
}

Subject congruence_subject(const Query& query) {
  return modular_subject(named_subgroup(query), modular_norm2(query));
}

Subject mapping_class_subject(const Query& query) {
  if (!query.request.radius.empty()) return congruence_subject(query);
  const std::size_t genus = query.number(0, 1, max_audited_size / 2, "the genus");
  const finite::Group group{Family::symplectic, 2 * genus, query.form()};
  return {.layout = Layout::matrix(Ring::integer, Storage::big, group.size),
          .examine = [group](Observation& seen) { return flaw_in_group(seen, group); },
          .untested = {std::string("uniformity: an infinite group has no uniform law") +
                       (genus == 1 ? "; give --radius" : "")},
          .has_uniform_law = false};
}

}  // namespace matpick::auditing
