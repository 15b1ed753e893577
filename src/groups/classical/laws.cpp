#include "groups/classical/laws.hpp"

#include <cmath>

#include "audit/statistics/residues.hpp"
#include "audit/statistics/symmetry.hpp"
#include "audit/statistics/validity.hpp"
#include "catalog/catalog.hpp"
#include "core/arithmetic/exact_matrix.hpp"
#include "groups/classical/form_laws.hpp"
#include "groups/classical/named_group.hpp"

namespace matpick::auditing {

std::string flaw_in_group(Observation& seen, const ClassicalGroup& group) {
  const std::vector<Integer>& a = seen.draw->integers;
  const std::size_t n = group.size;
  if (group.family == Classical::symplectic && n > 2) {
    return flaw_of_form(group.form, [&](SymplecticForm form) {
      return keeps_form(a, n, form, [](const Integer& value) { return value.sign() == 0; });
    });
  }
  Matrix<Integer> matrix(n, n);
  matrix.entries() = a;
  const Integer determinant = determinant_of(matrix);
  seen.determinant = determinant.sign();
  if (determinant == 1 || (determinant == -1 && group.family == Classical::general)) return "";
  return "has determinant " + integer_in_words(determinant);
}

NullModel bounded_group(const ClassicalGroup& group, const IntegerBound& bound) {
  const double m = growth_exponent(group);
  // For these the volume of a ball is exactly a power of ‖A‖² − size.
  const Integer offset = group.family == Classical::symplectic || group.size == 2 ? group.size : 0;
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
static void add_residues(NullModel& model, const ClassicalGroup& group, const mpz_class& level,
                         double max_draws) {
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
               (group.family == Classical::general && (determinant + 1) % p == 0);
      };
      model.statistics.push_back(residue_statistic(name, p, n * n, allowed, max_draws));
    } else {
      const Slice last_column{n * n - 1, -static_cast<std::ptrdiff_t>(n), n};
      model.statistics.push_back(vector_statistic(name, p, p == 3 ? last_column : Slice{.count = n},
                                                  false, false, max_draws));
    }
  }
}

void add_limit_laws(NullModel& model, const ClassicalGroup& group, const IntegerBound& bound,
                    const mpz_class& level, double max_draws) {
  const std::size_t n = group.size;
  const auto scalars = static_cast<double>(n * n);
  model.statistics.push_back(radial_statistic(max_draws));
  add_shape(model, n, group.family == Classical::symplectic, bound.is_box() ? 0 : max_draws);
  add_directions(model, n, 1, direction_max_draws(bound, scalars, max_draws));
  add_residues(model, group, level, max_draws);
}

/// Half the leading term of the count, where the bound is large enough to trust that.
static double least_members(const Query& query, const ClassicalGroup& group,
                            const IntegerBound& bound) {
  if (bound.is_box()) return capped_power_of_ten(growth_exponent(group) * log10_of(bound.limit));
  const auto leading_term = set_row(query).asymptotic_count;
  if (leading_term == nullptr || bound.limit < 10 * group.size * group.size) return 0;
  return std::min(leading_term(query).to_double() / 2, 1e100);
}

NullModel integer_group_laws(const Query& query) {
  const ClassicalGroup group = classical_group(query, max_audited_size);
  const IntegerBound bound = query.group_bound(group.size);
  NullModel model = bounded_group(group, bound);
  if (group.size == 1) {
    model.size = group.family == Classical::general ? 2 : 1;
  } else {
    model.least_size = least_members(query, group, bound);
    const auto scalars = static_cast<double>(group.size * group.size);
    add_limit_laws(model, group, bound, 1, lattice_max_draws(bound, scalars, model.least_size));
    add_matrix_symmetries(model, group.size, 1);
  }
  if (group.family == Classical::general) add_determinant_sign(model);
  return model;
}

}  // namespace matpick::auditing
