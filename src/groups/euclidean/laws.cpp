// Balls and boxes of Z^d and Mat(n,Z), and balls of R^d.
#include <cmath>
#include <numbers>

#include "audit/statistics/residues.hpp"
#include "audit/statistics/symmetry.hpp"
#include "audit/statistics/validity.hpp"
#include "groups/euclidean/laws.hpp"

namespace matpick::auditing {
namespace {

constexpr std::size_t max_audited_length = 100'000'000;

void add_vector_directions(NullModel& model, std::size_t d, double max_draws) {
  if (d < 2) return;
  model.statistics.push_back(
      direction_statistic("direction, first entry", {.count = d}, max_draws));
  model.statistics.push_back(
      direction_statistic("direction, last entry", {d - 1, -1, d}, max_draws));
}

/// Half the volume of the ball, where the bound is large enough to trust that.
double least_points(const IntegerBound& bound, double d) {
  if (bound.limit < 4 * d) return 0;
  // Stirling's formula for the factorial of d/2, which overstates the volume by less than a fifth.
  const double log10_volume =
      d / 2 * (log10_of(bound.limit) + std::log10(2 * std::numbers::pi * std::numbers::e / d)) -
      std::log10(std::numbers::pi * d) / 2;
  return capped_power_of_ten(log10_volume) / 2;
}

/// The entries of a box are exactly uniform: counted from the least, in classes by size.
Statistic box_entry_statistic(const char* name, const Integer& limit, std::size_t index) {
  return index_statistic(name, limit * 2 + 1, [=](const Observation& seen) {
    return seen.draw->integers[index] + limit;
  });
}

}  // namespace

NullModel integer_ball_laws(const Query& query) {
  const bool square = query.name.pattern.starts_with("mat");
  const std::size_t n = query.size(square ? 10'000 : max_audited_length);
  const std::size_t length = square ? n * n : n;
  const auto d = static_cast<double>(length);
  const IntegerBound bound = query.integer_bound();
  const Integer limit(bound.limit);
  NullModel model{.layout = square ? Layout::matrix(Ring::integer, Storage::big, n)
                                   : Layout::vector(Ring::integer, Storage::big, n)};
  model.examine = [=](Observation& seen) {
    const Integer norm2 = observe_integers(seen);
    seen.radial = bound.is_box() ? power_of_ratio(largest_entry(*seen.draw), limit, d)
                                 : power_of_ratio(norm2, limit, d / 2);
    return flaw_of_bound(*seen.draw, norm2, bound);
  };
  if (bound.is_box() || bound.limit == 0) {
    model.size =
        std::min(std::pow(2 * std::min(bound.limit, mpz_class(1e100)).get_d() + 1, d), 1e100);
  } else {
    model.least_size = least_points(bound, d);
  }
  if (model.size == 1) return model;

  const double max_draws = lattice_max_draws(bound, d, std::max(model.size, model.least_size));
  model.statistics.push_back(radial_statistic(max_draws));
  if (bound.is_box()) {
    model.statistics.push_back(box_entry_statistic("first entry", limit, 0));
    if (d > 1) model.statistics.push_back(box_entry_statistic("last entry", limit, length - 1));
  } else {
    add_vector_directions(model, length, direction_max_draws(bound, d, max_draws));
  }
  for (const int p : {2, 3, 5}) {
    const Slice line = p == 3 ? Slice{length - 1, -1, length} : Slice{.count = length};
    model.statistics.push_back(
        vector_statistic("residues modulo " + std::to_string(p), p, line, false, true, max_draws));
  }
  add_vector_symmetries(model, length);
  return model;
}

NullModel real_ball_laws(const Query& query) {
  const std::size_t length = query.size(max_audited_length);
  const auto d = static_cast<double>(length);
  const Ball bound = query.norm2().ball(128);
  NullModel model{.layout = Layout::vector(Ring::real, Storage::decimal, length)};
  model.examine = [=](Observation& seen) {
    const Ball norm2 = sum_of_squares(observe_balls(seen));
    seen.radial = power_of_ratio(norm2, bound, d / 2);
    seen.value_error *= std::sqrt(d);  // The errors of the entries are independent.
    return flaw_of_norm(norm2, bound);
  };
  if (bound.sign() == 0) {
    model.size = 1;
    return model;
  }
  model.dimension = length;
  model.statistics.push_back(radial_statistic(unlimited));
  add_vector_directions(model, length, unlimited);
  add_vector_symmetries(model, length);
  return model;
}

}  // namespace matpick::auditing
