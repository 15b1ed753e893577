// Generators of SL(2,O_d). Elementary matrices generate it only for d = 1, 2, 3, 7 and 11, so the
// other matrices are tried by growing |c|, up to translations on either side, and those that the
// faces of a cell do not generate yet are kept. A subgroup has a whole multiple of Humbert's
// volume, so the search is over once a verified domain has less than twice that.
#include <algorithm>
#include <numbers>
#include <numeric>
#include <string>

#include "core/arithmetic/limbs.hpp"
#include "groups/kleinian/domain/construction.hpp"
#include "groups/kleinian/domain/poincare.hpp"
#include "groups/kleinian/domain/volume.hpp"
#include "groups/kleinian/groups/families.hpp"
#include "math/number_fields/quadratic_order.hpp"

#include <flint/ulong_extras.h>

namespace matpick::kleinian {
namespace {

using Quadratic = OrderElement<std::int64_t>;

struct QuadraticRing : QuadraticOrder<std::int64_t> {
  using QuadraticOrder::QuadraticOrder;

  /// u / v, with each coordinate rounded to nearest.
  [[nodiscard]] Quadratic quotient(Quadratic u, Quadratic v) const {
    const Quadratic top = times(u, conjugate(v));
    const std::int64_t size = norm(v);
    return {floor_divide(2 * top.x + size, 2 * size), floor_divide(2 * top.y + size, 2 * size)};
  }
  [[nodiscard]] Quadratic remainder(Quadratic u, Quadratic v) const {
    return u - times(quotient(u, v), v);
  }

  /// One of each pair ±u of that norm.
  [[nodiscard]] std::vector<Quadratic> with_norm(std::int64_t size) const {
    const auto most = static_cast<std::int64_t>(2 * isqrt(size) + 2);
    std::vector<Quadratic> result;
    for (std::int64_t y = 0; y <= most; ++y) {
      for (std::int64_t x = y == 0 ? 1 : -most; x <= most; ++x) {
        if (norm({x, y}) == size) result.push_back({x, y});
      }
    }
    return result;
  }

  /// A small matrix with the bottom row (c, d), if some d + k·c has a norm that is prime to c's.
  [[nodiscard]] std::optional<Matrix2<Quadratic>> complete(Quadratic c, Quadratic d) const {
    const std::int64_t size = norm(c);
    for (std::int64_t k = 0; k < 16; ++k) {
      const Quadratic shifted = d + times({k / 2, k % 2}, c);
      if (std::gcd(norm(shifted), size) != 1) continue;
      const auto inverse = static_cast<std::int64_t>(n_invmod(norm(shifted) % size, size));
      const Quadratic a = remainder(times({inverse, 0}, conjugate(shifted)), c);
      const Quadratic ad = times(a, d);
      return Matrix2<Quadratic>{a, quotient({ad.x - 1, ad.y}, c), c, d};
    }
    return std::nullopt;
  }

  /// Matrices with |c|² = size > 1, for d modulo c.
  [[nodiscard]] std::vector<Matrix2<Quadratic>> matrices(std::int64_t size) const {
    std::vector<Matrix2<Quadratic>> result;
    for (const Quadratic c : with_norm(size)) {
      const std::int64_t rows = std::gcd(c.x, c.y);
      for (std::int64_t k = 0; k < size; ++k) {
        if (const auto m = complete(c, remainder({k / rows, k % rows}, c))) result.push_back(*m);
      }
    }
    return result;
  }
};

template <typename C>
Matrix2<C> embed(const Matrix2<Quadratic>& m, const C& omega) {
  const auto entry = [&](Quadratic u) { return C(u.x) + C(u.y) * omega; };
  return {entry(m.a), entry(m.b), entry(m.c), entry(m.d)};
}

template <typename C>
std::vector<Matrix2<C>> embed(const std::vector<Matrix2<Quadratic>>& matrices, const C& omega) {
  std::vector<Matrix2<C>> result;
  result.reserve(matrices.size());
  for (const Matrix2<Quadratic>& m : matrices) result.push_back(embed(m, omega));
  return result;
}

std::vector<Matrix2<Quadratic>> find_generators(std::int64_t d, Precision precision,
                                                Budget& budget) {
  const QuadraticRing ring(d);
  const Attempt attempt{.base = base_points(3)[2], .precision = precision};
  const ArbComplex omega = quadratic_generator(d, precision);
  const Complex near_omega = rough(omega);
  const RoughMatrix base = rough(attempt.base.frame(precision));
  Algebra algebra({}, attempt, budget);
  Cell cell(algebra);
  std::vector<Matrix2<Quadratic>> found;
  const auto keep = [&](const Matrix2<Quadratic>& m) {
    found.push_back(m);
    cell.add_generator(embed(m, omega));
  };
  keep({{0, 0}, {-1, 0}, {1, 0}, {0, 0}});
  keep({{1, 0}, {1, 0}, {0, 0}, {1, 0}});
  keep({{1, 0}, {0, 1}, {0, 0}, {1, 0}});
  std::size_t checked = 0;
  for (std::int64_t size = 2;; ++size) {
    // A proper subgroup can have a far larger domain than the group, so it is not chased far.
    const auto largest_norm2 = static_cast<double>(256 * size * ring.omega_norm);
    while (found.size() > checked && cell.settle(largest_norm2)) {
      const std::optional<Domain> domain = verify(cell);
      if (!domain) continue;
      if (domain->volume.value_or(HUGE_VAL) < 1.5 * humbert_volume(d)) return found;
      checked = found.size();
    }
    const std::vector<Matrix2<Quadratic>> matrices = ring.matrices(size);
    budget.spend(1 + matrices.size() / 4);
    for (const Matrix2<Quadratic>& m : matrices) {
      if (cell.seems_to_generate(base.adjugate() * embed(m, near_omega) * base)) continue;
      keep(m);
      cell.settle(largest_norm2);
    }
  }
}

}  // namespace

double humbert_volume(std::int64_t d) {
  const long conductor = -QuadraticOrder<long>(d).discriminant();
  const mpz_class discriminant = -conductor;
  double sum = 0;
  for (std::int64_t k = 1; k < conductor; ++k) {
    sum += mpz_kronecker_si(discriminant.get_mpz_t(), k) *
           lobachevsky(std::numbers::pi * static_cast<double>(k) / static_cast<double>(conductor));
  }
  return static_cast<double>(conductor) * sum / 12;
}

Group bianchi_group(std::int64_t d, std::optional<std::uint64_t> limit) {
  Group group{.ring = Ring::quadratic, .quadratic_d = d, .minus_one = Word{{1, 2}}};
  Budget budget{.limit = limit.value_or(default_budget)};
  std::vector<Matrix2<Quadratic>> matrices;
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
    return embed(matrices, quadratic_generator(d, precision));
  };
  group.algebraic_generators = [d, matrices](FieldTower& field) {
    const ComplexAlgebraic root = field.root(-d);
    return embed(matrices, d % 4 == 3 ? (1 + root) / 2 : root);
  };
  return group;
}

}  // namespace matpick::kleinian
