// Generators of SL(2,O_d). Elementary matrices generate it only for d = 1, 2, 3, 7 and 11, so the
// matrices of the whole group are fed to a cell by growing norm, and those that its faces do not
// generate yet are kept. A subgroup has a whole multiple of Humbert's volume, so the search is over
// once a verified domain has less than twice that.
#include <algorithm>
#include <numbers>
#include <string>

#include "kleinian/domain/construction.hpp"
#include "kleinian/domain/poincare.hpp"
#include "kleinian/domain/volume.hpp"
#include "kleinian/groups/families.hpp"

namespace matpick::kleinian {
namespace {

/// x + y·ω.
struct Quadratic {
  std::int64_t x = 0;
  std::int64_t y = 0;
};
using QuadraticMatrix = std::array<Quadratic, 4>;

/// O_d, in which ω² = trace·ω − norm.
struct QuadraticRing {
  std::int64_t trace;
  std::int64_t omega_norm;

  explicit QuadraticRing(std::int64_t d)
      : trace(d % 4 == 3 ? 1 : 0), omega_norm(d % 4 == 3 ? (d + 1) / 4 : d) {}

  [[nodiscard]] std::int64_t norm(Quadratic u) const {
    return u.x * (u.x + trace * u.y) + omega_norm * u.y * u.y;
  }
  [[nodiscard]] Quadratic times(Quadratic u, Quadratic v) const {
    return {u.x * v.x - omega_norm * u.y * v.y, u.x * v.y + u.y * (v.x + trace * v.y)};
  }
  [[nodiscard]] Quadratic conjugate(Quadratic u) const { return {u.x + trace * u.y, -u.y}; }
  [[nodiscard]] std::int64_t norm2(const QuadraticMatrix& m) const {
    return norm(m[0]) + norm(m[1]) + norm(m[2]) + norm(m[3]);
  }

  /// By growing norm.
  [[nodiscard]] std::vector<Quadratic> numbers(std::int64_t largest_norm) const {
    const auto reach = static_cast<std::int64_t>(2 * std::sqrt(largest_norm));
    std::vector<Quadratic> result;
    for (std::int64_t y = -reach; y <= reach; ++y) {
      for (std::int64_t x = -reach; x <= reach; ++x) {
        if (norm({x, y}) <= largest_norm) result.push_back({x, y});
      }
    }
    std::ranges::stable_sort(result, {}, [&](Quadratic u) { return norm(u); });
    return result;
  }
};

/// The matrices with c ≠ 0 and low < ‖A‖² ≤ high by growing norm, without most of the negatives and
/// inverses.
std::vector<QuadraticMatrix> shell(const QuadraticRing& ring, std::int64_t low, std::int64_t high,
                                   Budget& budget) {
  const std::vector<Quadratic> numbers = ring.numbers(high);
  std::vector<QuadraticMatrix> result;
  for (const Quadratic c : numbers) {
    if (std::pair(c.y, c.x) <= std::pair<std::int64_t, std::int64_t>()) continue;
    budget.spend(1 + numbers.size() * numbers.size() / 16384);
    const std::int64_t size = ring.norm(c);
    for (auto a = numbers.begin(); a != numbers.end(); ++a) {
      for (auto d = a; d != numbers.end() && size + ring.norm(*a) + ring.norm(*d) <= high; ++d) {
        const Quadratic ad = ring.times(*a, *d);
        const Quadratic b = ring.times({ad.x - 1, ad.y}, ring.conjugate(c));
        if (b.x % size != 0 || b.y % size != 0) continue;
        const QuadraticMatrix m{*a, {b.x / size, b.y / size}, c, *d};
        if (low < ring.norm2(m) && ring.norm2(m) <= high) result.push_back(m);
      }
    }
  }
  std::ranges::stable_sort(result, {}, [&](const QuadraticMatrix& m) { return ring.norm2(m); });
  return result;
}

template <typename C>
Matrix2<C> embed(const QuadraticMatrix& m, const C& omega) {
  const auto entry = [&](Quadratic u) { return C(u.x) + C(u.y) * omega; };
  return {entry(m[0]), entry(m[1]), entry(m[2]), entry(m[3])};
}

std::vector<QuadraticMatrix> find_generators(std::int64_t d, Precision precision, Budget& budget) {
  const QuadraticRing ring(d);
  const Attempt attempt{.base = base_points(3)[2], .precision = precision};
  const ComplexBall omega = quadratic_generator(d, precision);
  const RoughMatrix base = rough(attempt.base.frame(precision));
  Algebra algebra({}, attempt, budget);
  Cell cell(algebra);
  std::vector<QuadraticMatrix> found;
  const auto keep = [&](const QuadraticMatrix& m) {
    found.push_back(m);
    cell.add_generator(embed(m, omega));
  };
  keep({{{0, 0}, {-1, 0}, {1, 0}, {0, 0}}});
  keep({{{1, 0}, {1, 0}, {0, 0}, {1, 0}}});
  keep({{{1, 0}, {0, 1}, {0, 0}, {1, 0}}});
  for (std::int64_t low = 0, high = 8;; low = high, high += high / 4) {
    for (const QuadraticMatrix& m : shell(ring, low, high, budget)) {
      if (!cell.may_cut(base.adjugate() * embed(m, rough(omega)) * base, -1e-9)) continue;
      if (algebra.is_identity(cell.reduce(algebra.generator(embed(m, omega), 1)))) continue;
      keep(m);
      cell.settle(static_cast<double>(high));
    }
    // A proper subgroup can have a far larger domain than the group, so it is not chased far.
    while (cell.settle(16 * static_cast<double>(high))) {
      const std::optional<Domain> domain = verify(cell);
      if (!domain) continue;
      if (domain->volume.value_or(HUGE_VAL) < 1.5 * humbert_volume(d)) return found;
      break;
    }
  }
}

}  // namespace

double humbert_volume(std::int64_t d) {
  const std::int64_t conductor = d % 4 == 3 ? d : 4 * d;
  const mpz_class discriminant = -conductor;
  double sum = 0;
  for (std::int64_t k = 1; k < conductor; ++k) {
    sum += mpz_kronecker_si(discriminant.get_mpz_t(), k) *
           lobachevsky(std::numbers::pi * static_cast<double>(k) / static_cast<double>(conductor));
  }
  return static_cast<double>(conductor) * sum / 12;
}

Group bianchi_group(std::int64_t d, std::optional<std::uint64_t> limit) {
  for (std::int64_t k = 2; k * k <= d; ++k) {
    if (d % (k * k) == 0) {
      throw Error("Bianchi(d) needs a squarefree d, and " + std::to_string(d) +
                  " is a multiple of " + std::to_string(k * k));
    }
  }
  Group group{.ring = Ring::quadratic, .quadratic_d = d, .minus_one = Word{{1, 2}}};
  Budget budget{.limit = limit.value_or(default_budget)};
  std::vector<QuadraticMatrix> matrices;
  for (Precision precision = group.precision; matrices.empty(); precision *= 2) {
    try {
      matrices = find_generators(d, precision, budget);
    } catch (const Undecided&) {
      continue;
    } catch (const OverBudget&) {
      throw over_budget(budget);
    }
  }
  group.generators = [d, matrices](Precision precision) {
    const ComplexBall omega = quadratic_generator(d, precision);
    std::vector<BallMatrix> result;
    result.reserve(matrices.size());
    for (const QuadraticMatrix& m : matrices) result.push_back(embed(m, omega));
    return result;
  };
  return group;
}

}  // namespace matpick::kleinian
