// Hecke and triangle groups, and Fuchsian and Kleinian groups from a user's generators. A and −A
// are one element.
#include "groups/kleinian/rows.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "audit/frequencies.hpp"
#include "audit/statistics/symmetry.hpp"
#include "audit/statistics/validity.hpp"
#include "groups/kleinian/laws.hpp"
#include "groups/kleinian/orbit/membership.hpp"
#include "groups/kleinian/rank_one_laws.hpp"

namespace matpick::auditing {
namespace {

using kleinian::Finding;

BallMatrix as_ball_matrix(const std::vector<Ball>& balls) {
  const auto entry = [&](std::size_t k) {
    return balls.size() == 4 ? ComplexBall(balls[k]) : ComplexBall(balls[2 * k], balls[2 * k + 1]);
  };
  return {entry(0), entry(1), entry(2), entry(3)};
}

Draw as_draw(const BallMatrix& m, std::size_t parts) {
  Draw draw;
  for (const ComplexBall* entry : {&m.a, &m.b, &m.c, &m.d}) {
    draw.balls.push_back(entry->re);
    if (parts == 2) draw.balls.push_back(entry->im);
  }
  return draw;
}

/// The same for A and −A, and however the element was multiplied up.
std::uint64_t key_up_to_sign(const Draw& element) {
  Draw rounded;
  for (const Ball& ball : element.balls) {
    // The odd scale keeps rational entries away from the ties of rounding.
    rounded.integers.push_back((ball * Ball(1e4 * std::numbers::e, 64)).round_midpoint());
  }
  const std::uint64_t key = key_of(rounded);
  for (Integer& value : rounded.integers) value = -value;
  return key + key_of(rounded);
}

std::string examine_element(Observation& seen, const kleinian::NormBound& bound,
                            const Ball& norm2_limit) {
  const kleinian::Group& group = bound.tiling().group();
  const std::size_t parts = group.dimension == 2 ? 1 : 2;
  std::vector<Ball> balls = observe_balls(seen);
  if (!seen.trusted) {
    // The search would work at a precision that grows with the entries.
    const Ball far = ldexp(norm2_limit, 1000);
    if (arf_cmp(arb_midref(sum_of_squares(balls).get()), arb_midref(far.get())) > 0) {
      return "is far past the bound";
    }
    Finding found = kleinian::find_element(bound, as_ball_matrix(seen.draw->balls));
    if (found.kind == Finding::Kind::non_member && seen.draw->slack > 0) {
      found = kleinian::find_element(bound, as_ball_matrix(balls));
    }
    if (found.kind == Finding::Kind::non_member) {
      return kleinian::may_vanish(as_ball_matrix(balls).determinant() - 1)
                 ? "is not in the group"
                 : "does not have determinant 1";
    }
    seen.decided = found.kind == Finding::Kind::member;
    if (seen.decided) {
      const Draw element = as_draw(found.element, parts);
      const Draw* given = std::exchange(seen.draw, &element);
      balls = observe_balls(seen);
      seen.draw = given;
      seen.key = key_up_to_sign(element);
    }
    const std::string outside = flaw_of_norm(sum_of_squares(balls), norm2_limit);
    if (seen.decided ? !found.within_bound : !outside.empty()) {
      return outside.empty() ? "is just past the bound" : outside;
    }
  }
  seen.radial = power_of_ratio(sum_of_squares(balls), norm2_limit, static_cast<double>(parts));
  seen.value_error =
      4 * std::max({seen.value_error, 1e-13, std::pow(10.0, -group.digits.value_or(100))});
  return "";
}

}  // namespace

NullModel kleinian_laws(const Query& query) {
  const ExactReal norm2 = query.norm2();
  if (less(norm2.ball(256), 2) == true) {
    throw Error(query.title() + " is empty under this bound; the least is --norm2 2");
  }
  const auto tiling = named_tiling(query);
  const std::size_t parts = tiling->group().dimension == 2 ? 1 : 2;
  NullModel model{
      .layout = Layout::matrix(parts == 1 ? Ring::real : Ring::complex, Storage::decimal, 2),
      .precision = 128 + static_cast<Precision>(4 * norm2.log10())};
  model.examine = [bound = kleinian::NormBound(tiling, norm2), limit = norm2.ball(128)](
                      Observation& seen) { return examine_element(seen, bound, limit); };

  // How fast a user's group nears its limit laws depends on its spectral gap, which is not known.
  // In a triangle group, a rotation of large order acts like a cusp for a while.
  const double room = capped_power_of_ten(norm2.log10());
  double max_draws = 0;
  if (!query.name.numbers.empty()) {
    const mpz_class& order =
        *std::max_element(query.name.numbers.begin(), query.name.numbers.end());
    max_draws = room / (10'000 * std::pow(std::max(order.get_d() / 4, 1.0), 2));
  }
  const double volume = tiling->domain().volume.value_or(unlimited);
  if (room > 1000 * std::max(volume, 1.0)) model.least_size = std::pow(room, parts) / (2 * volume);
  model.statistics.push_back(radial_statistic(max_draws));
  add_rank_one_directions(model, parts, max_draws);
  add_inversion_symmetry(model, parts);
  return model;
}

}  // namespace matpick::auditing
