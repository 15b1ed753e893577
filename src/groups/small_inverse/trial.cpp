#include "groups/small_inverse/trial.hpp"

#include <algorithm>
#include <cmath>
#include <future>
#include <vector>

#include "catalog/conditions.hpp"
#include "core/random/random_integer.hpp"
#include "core/sampling/scalars.hpp"
#include "groups/small_inverse/plane.hpp"
#include "groups/small_inverse/thin_pairs.hpp"
#include "groups/special_linear/samplers.hpp"
#include "math/balls/bound_check.hpp"
#include "math/balls/covering_ball.hpp"

namespace matpick::small_inverse {
namespace {

/// The most that the squares of that many entries sum to.
Integer most_squares(const IntegerBound& bound, std::size_t entries) {
  return Integer(bound.is_box() ? mpz_class(bound.limit * bound.limit * entries) : bound.limit);
}

/// Subtracts multiples of the two rows of `pair` from a row, so that a fair bit puts each
/// coefficient of its projection in [0, 1) or in [−1, 0).
void place_beside(std::span<const Integer> pair, std::span<Integer> row, BitSource& source) {
  const std::size_t n = row.size();
  const Integer* r = pair.data();
  const Integer* t = r + n;
  const Integer rr = dot(r, r, n), rt = dot(r, t, n), tt = dot(t, t, n);
  const Integer xr = dot(row.data(), r, n), xt = dot(row.data(), t, n);
  const Integer area2 = rr * tt - rt * rt;
  subtract_multiple(row.data(), floor_divide(xr * tt - xt * rt, area2) + source.bits(1), r, n);
  subtract_multiple(row.data(), floor_divide(xt * rr - xr * rt, area2) + source.bits(1), t, n);
}

/// Whether rows i < j are the first pair with the largest area.
bool is_widest_pair(const Matrix<Integer>& a, std::size_t i, std::size_t j) {
  const Matrix<Integer> gram = a * a.transposed();
  const auto area2 = [&](std::size_t k, std::size_t l) {
    return gram(k, k) * gram(l, l) - gram(k, l) * gram(k, l);
  };
  const Integer own = area2(i, j);
  for (std::size_t k = 0; k < a.rows(); ++k) {
    for (std::size_t l = k + 1; l < a.rows(); ++l) {
      if (std::pair(k, l) < std::pair(i, j) ? area2(k, l) >= own : area2(k, l) > own) return false;
    }
  }
  return true;
}

/// The last step of both trials. It takes the rows of a matrix of determinant ±1, the pair first.
struct Judge {
  TwoBounds bounds;  ///< Of the matrix that the trial builds.
  bool inverts;      ///< Whether the sample is the inverse of that.

  bool operator()(std::span<const Integer> rows, BitSource& source, const Slot& out) const {
    if (!is_within(bounds.set.bound, rows)) return false;
    const std::size_t n = bounds.set.size;
    std::array<std::size_t, 4> places = {0, 1, 2, 3};
    for (std::size_t k = n - 1; k > 0; --k) std::swap(places[k], places[source.below(k + 1)]);
    if (places[0] > places[1]) std::swap(places[0], places[1]);
    Matrix<Integer> a(n, n);
    for (std::size_t e = 0; e < n * n; ++e) a(places[e / n], e % n) = rows[e];
    if (!is_widest_pair(a, places[0], places[1])) return false;

    const int wanted = bounds.set.both_determinants && source.bit() ? -1 : 1;
    if (determinant_of(a) != wanted) {
      for (Integer& entry : std::span(&a(places[2], 0), n)) entry = -entry;
    }
    const Matrix<Integer> inverse = inverse_of(a).numerator;
    if (!is_within(bounds.inverse, inverse.entries())) return false;
    if (n == 4) {
      const Matrix<Integer> columns = inverse.transposed();
      const auto length2 = [&](std::size_t j) { return dot(&columns(j, 0), &columns(j, 0), n); };
      if (std::pair(length2(places[3]), places[2]) < std::pair(length2(places[2]), places[3]))
        return false;
    }
    for (std::size_t e = 0; e < n * n; ++e)
      set_integer(out, e, (inverts ? inverse : a).entries()[e]);
    return true;
  }
};

struct TrialOfThree {
  Judge judge;
  ThinPairs pairs{3, Integer(judge.bounds.set.bound.largest_entry()),
                  Integer(judge.bounds.inverse.largest_entry())};

  bool operator()(BitSource& source, const Slot& out) const {
    // 1. Draw two rows, and fail unless they and their cross product are within the bounds.
    std::array<Integer, 9> rows;
    const std::span v = std::span(rows).first(6);
    if (!pairs.draw(source, v) || !is_within(judge.bounds.set.bound, v)) return false;
    const std::array cross = {v[1] * v[5] - v[2] * v[4], v[2] * v[3] - v[0] * v[5],
                              v[0] * v[4] - v[1] * v[3]};
    if (!is_within(judge.bounds.inverse, cross)) return false;

    // 2. Find a third row for the determinant 1, and place it by two bits.
    const std::span x = std::span(rows).last(3);
    if (gcd_with_cofactors(cross, x) != 1) return false;
    place_beside(v, x, source);

    // 3. Arrange the rows and judge the matrix.
    return judge(rows, source, out);
  }
};

/// The pairs whose area D has above² < D² ≤ (the last tier's above)².
struct Tier {
  std::optional<ThinPairs> pairs;  ///< The first tier takes any pair within the bound.
  Integer above;
  Integer tickets;   ///< At least ⌊9R²/D⌋.
  Integer outcomes;  ///< Of this tier and all before it.
};

struct DesignOfFour {
  CoveringBall ball;
  Integer radius2;  ///< R², which no column of the inverse exceeds.
  std::vector<Tier> tiers;

  explicit DesignOfFour(const TwoBounds& bounds)
      : ball(8, bounds.set.bound), radius2(most_squares(bounds.inverse, 4)) {
    const Integer largest(bounds.set.bound.largest_entry());
    const mpz_class norm2 = most_squares(bounds.set.bound, 8).to_mpz();
    Tier tier;
    for (std::size_t shift = 4; tiers.empty() || tier.above > 0; shift += shift / 4) {
      if (!tiers.empty()) tier.pairs.emplace(4, largest, tier.above);
      tier.above = Integer(mpz_class(norm2 >> shift));
      tier.tickets = floor_divide(9 * radius2, std::max<Integer>(tier.above, 1));
      tier.outcomes.add_product(tier.tickets, tier.pairs ? tier.pairs->outcomes() : ball.points());
      tiers.push_back(tier);
    }
  }
};

struct TrialOfFour {
  Judge judge;
  /// At a bound that is refused for its cost, even the design would take a minute.
  std::shared_future<DesignOfFour> design =
      std::async(std::launch::deferred, [bounds = judge.bounds] { return DesignOfFour(bounds); });

  /// Each pair V within the bound comes with each ticket below ⌊9R²/D⌋ with the same chance.
  bool draw_pair(BitSource& source, std::span<Integer> v, Minors& minors, Integer& ticket) const {
    const std::vector<Tier>& tiers = design.get().tiers;
    const auto tier = std::ranges::upper_bound(tiers, random_below(source, tiers.back().outcomes),
                                               {}, &Tier::outcomes);
    if (!tier->pairs) design.get().ball.draw(source, v);
    if ((tier->pairs && !tier->pairs->draw(source, v)) || !is_within(judge.bounds.set.bound, v))
      return false;
    minors = minors_of(v.first(4), v.last(4));
    const Integer area2 = dot(minors.data(), minors.data(), minors.size());
    const auto exceeds = [&](const Tier& t) { return area2 > t.above * t.above; };
    if (!exceeds(*tier) || (tier->pairs && exceeds(*(tier - 1)))) return false;
    ticket = random_below(source, tier->tickets);
    return ticket * ticket * area2 < 81 * design.get().radius2 * design.get().radius2;
  }

  bool operator()(BitSource& source, const Slot& out) const {
    // 1. Draw two rows V and a ticket.
    std::array<Integer, 16> rows;
    const std::span v = std::span(rows).first(8);
    Minors minors;
    Integer ticket;
    if (!draw_pair(source, v, minors, ticket)) return false;

    // 2. The ticket picks a vector u of the plane orthogonal to V, and a bit a second one.
    const std::optional<Plane> plane = Plane::orthogonal_to(minors);
    if (!plane) return false;
    const auto columns = plane->basis(design.get().radius2, ticket, source.bit());
    if (!columns || !is_within(judge.bounds.inverse, *columns)) return false;

    // 3. Find the two rows that have these as columns of the inverse, and place them by four bits.
    set_dual_rows(*columns, std::span(rows).last(8));
    place_beside(v, std::span(rows).subspan(8, 4), source);
    place_beside(v, std::span(rows).last(4), source);

    // 4. Arrange the rows and judge the matrix.
    return judge(rows, source, out);
  }
};

}  // namespace

bool TwoBounds::inverse_is_tighter() const {
  const auto typical = [&](const IntegerBound& bound) {
    return most_squares(bound, set.size * set.size) * (bound.is_box() ? 1 : 3);
  };
  return typical(inverse) < typical(set.bound);
}

TrialMethod thin_pairs_method(const TwoBounds& bounds) {
  Judge judge{bounds, bounds.inverse_is_tighter()};
  if (judge.inverts) std::swap(judge.bounds.set.bound, judge.bounds.inverse);
  // No entry of the inverse exceeds Hadamard's bound on a cofactor.
  const std::size_t n = bounds.set.size;
  IntegerBound& inverse = judge.bounds.inverse;
  const mpz_class most = raised(n * judge.bounds.set.bound.largest_entry(), n - 1);
  inverse.limit = std::min(inverse.limit, inverse.is_box() ? most : mpz_class(n * n * most * most));

  const auto bits = static_cast<double>(bit_length(inverse.largest_entry()));
  Forecast forecast{.log10_trials = n == 3 ? 2.0 : 3.0, .is_sure = true};
  return {sl::layout_of(bounds.set),
          {.method = "thin-pairs", .seconds = n == 3 ? 0 : 1e-11 * bits * bits},
          n == 3 ? one_by_one(TrialOfThree{judge}) : one_by_one(TrialOfFour{judge}),
          [forecast](std::uint64_t) { return forecast; }};
}

}  // namespace matpick::small_inverse
