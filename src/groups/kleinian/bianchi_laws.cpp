// SL(2,O_d), exactly.
#include <cmath>
#include <numeric>

#include "audit/statistics/residues.hpp"
#include "audit/statistics/symmetry.hpp"
#include "audit/statistics/validity.hpp"
#include "groups/classical/shear_laws.hpp"
#include "groups/kleinian/laws.hpp"
#include "groups/kleinian/names.hpp"
#include "groups/kleinian/rank_one_laws.hpp"
#include "math/number_fields/quadratic_order.hpp"

namespace matpick::kleinian {

using namespace auditing;

namespace {

/// The chances of the residues modulo p of an entry's norm. A prime ideal of norm q divides the
/// entry with the chance 1 / (q + 1), and otherwise the entry is a uniform unit.
std::vector<double> entry_norm_chances(const QuadraticOrder<long>& order, long p) {
  std::vector<double> chances(p);
  for (long k = 0; k < p * p; ++k) ++chances[order.norm({k / p, k % p}) % p];
  const auto q = static_cast<double>(p);
  const double non_units = chances[0];  // 1, p or 2p − 1, as p is inert, ramified or split.
  const double unit_chance =
      non_units == 1 ? q * q / (q * q + 1) : std::pow(q / (q + 1), non_units == q ? 1 : 2);
  for (double& chance : chances) chance *= unit_chance / (q * q - non_units);
  chances[0] = 1 - unit_chance;
  return chances;
}

std::string examine_bianchi(Observation& seen, const QuadraticOrder<Integer>& order,
                            const IntegerBound& bound) {
  const std::vector<Integer>& scalars = seen.draw->integers;
  const auto a = [&](std::size_t k) {
    return OrderElement<Integer>{scalars[2 * k], scalars[2 * k + 1]};
  };
  if (order.times(a(0), a(3)) - order.times(a(1), a(2)) != OrderElement<Integer>{1})
    return "does not have determinant 1";
  Integer norm2;
  for (std::size_t k = 0; k < 4; ++k) norm2 += order.norm(a(k));
  seen.radial = power_of_ratio(norm2, Integer(bound.limit), 2);
  observe_integers(seen);
  seen.norm2 = norm2;
  seen.relative_size = relative_size(seen, bound);
  const double half_trace = order.omega_trace.to_double() / 2;
  const double height = std::sqrt(order.omega_norm.to_double() - half_trace * half_trace);
  for (std::size_t k = 0; k < 8; k += 2) {
    seen.x[k] += half_trace * seen.x[k + 1];
    seen.x[k + 1] *= height;
  }
  return flaw_of_bound(seen, bound);
}

}  // namespace

NullModel bianchi_laws(const Query& query) {
  const auto d = static_cast<long>(squarefree_d(query));
  const QuadraticOrder<long> order(d);
  const IntegerBound bound = query.group_bound(2);
  NullModel model{.layout = Layout::matrix(Ring::quadratic, Storage::big, 2),
                  .examine = [=](Observation& seen) {
                    return examine_bianchi(seen, QuadraticOrder<Integer>(d), bound);
                  }};
  model.layout.quadratic_d = d;
  model.precision += 2 * static_cast<Precision>(bit_length(bound.limit));

  // The covolume is below d^1.5, and the cusp at infinity fades as d / ‖A‖².
  const double room = capped(bound.limit) / static_cast<double>(d);
  const double max_draws = std::pow(room / 400, 2);
  model.least_size = room > 40 ? 2 * room * room : 0;
  model.statistics.push_back(radial_statistic(max_draws));
  classical::add_size_bound(model, 1, 1);
  add_rank_one_directions(model, 2, std::min(max_draws, room / 20));
  for (const long p : {2, 3}) {
    // A pair generates O_d / p if one of x, y and x + y is a unit there.
    const auto is_primitive = [&](const std::vector<long>& v) {
      return order.norm({v[0], v[1]}) % p != 0 || order.norm({v[2], v[3]}) % p != 0 ||
             order.norm({v[0] + v[2], v[1] + v[3]}) % p != 0;
    };
    add_residue_part(model, p, "first row", residue_statistic("", p, 4, is_primitive, max_draws));
  }
  for (const long p : audited_primes) {
    const std::vector<double> chances = entry_norm_chances(order, p);
    for (const std::size_t k : {2, 4}) {
      const auto norm = [=](const Observation& seen) {
        const std::vector<Integer>& a = seen.draw->integers;
        return Integer(order.norm({residue_of(a[k], p), residue_of(a[k + 1], p)}));
      };
      add_residue_part(model, p,
                       k == 2 ? "norm of the upper right entry" : "norm of the lower left entry",
                       norm, chances, std::min(max_draws, room));
    }
  }
  add_matrix_symmetries(model, 2, 2);
  add_contrast(model, "conjugating", [](const std::vector<double>& x) { return x[0] * x[1]; });
  return model;
}

}  // namespace matpick::kleinian
