#include "groups/higher_congruence/class_rows.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "core/arithmetic/widths.hpp"
#include "core/base/limits.hpp"
#include "core/sampling/scalars.hpp"
#include "groups/special_linear/estimates.hpp"
#include "groups/special_linear/samplers.hpp"
#include "groups/special_linear/trial.hpp"
#include "math/balls/ball_points.hpp"
#include "math/balls/bound_check.hpp"
#include "math/balls/integer_ball.hpp"
#include "matpick/monitor.hpp"

namespace matpick::higher_congruence {
namespace {

/// If R + N·Y is within the bound X, then Y is within (X + ‖R‖)/N.
IntegerBound bound_on_steps(const IntegerBound& bound, const ResidueClass& wanted) {
  const mpz_class size = size_under(bound.kind, wanted.least.entries()).to_mpz();
  const mpz_class level = wanted.modulus.to_mpz();
  if (bound.is_box()) return {bound.kind, (bound.limit + size) / level};
  return {bound.kind, (bound.limit + size + sqrt(4 * bound.limit * size)) / (level * level)};
}

/// The pivot of a matrix is at the place of the first longest column of its inverse.
std::size_t pivot_row(const Matrix<Integer>& a) {
  const Matrix<Integer> columns = inverse_of(a).numerator.transposed();
  std::vector<Integer> lengths(a.rows());
  for (std::size_t j = 0; j < a.rows(); ++j)
    lengths[j] = dot(&columns(j, 0), &columns(j, 0), a.rows());
  return std::ranges::max_element(lengths) - lengths.begin();
}

}  // namespace

ClassRows::ClassRows(const sl::UnimodularSet& set, ResidueClass wanted, bool screens)
    : set_(set), class_(std::move(wanted)), steps_(bound_on_steps(set.bound, class_)) {
  const Integer& level = class_.modulus;
  Matrix<Integer>& least = class_.least;
  either_sign_ = set.both_determinants && level == 2;
  reflects_ = modulo(determinant_of(least), level) != 1;
  for (std::size_t j = 0; j < set.size && reflects_; ++j) least(0, j) = -least(0, j);
  const int sign = determinant_of(least).sign();
  inverse_ = map_entries<Integer>(inverse_of(least).numerator,
                                  [&](const Integer& x) { return modulo(sign * x, level); });
  if (screens && Screen::serves(set, level)) screen_.emplace(set.bound, class_, inverse_);
}

template <typename Int>
std::optional<Matrix<Integer>> ClassRows::completed(std::span<const Int> steps,
                                                    std::size_t i) const {
  const std::size_t n = set_.size;
  const Integer& level = class_.modulus;
  Matrix<Integer> a(n, n);
  Matrix<Integer> b(n - 1, n);
  for (std::size_t e = 0; e < steps.size(); ++e) {
    const std::size_t at = e < i * n ? e : e + n;
    a.entries()[at] = b.entries()[e] = class_.least.entries()[at] + level * Integer(steps[e]);
  }

  // 2. Fail unless the cofactors w of row i are coprime. Give it a value x with x·w = 1.
  if (!is_within(set_.bound, b.entries()) || !sl::make_determinant_one(a, i)) return std::nullopt;

  // 3. Subtract c_j times each row, where x·R⁻¹ ≡ c, so that x is in its class. Then subtract
  //    multiples of N times each, so that each coefficient α_j of x is in [−N/2, N/2).
  const Matrix<Integer> x = block_of(a, i, 0, 1, n);
  const Matrix<Integer> c = x * inverse_;
  const auto [alpha, scale] = solution_of(b * b.transposed(), b * x.transposed()).value();
  for (std::size_t j = 0; j + 1 < n; ++j) {
    const Integer& residue = c(0, j < i ? j : j + 1);
    const Integer turns =
        floor_divide(2 * (alpha(j, 0) - residue * scale) + level * scale, 2 * level * scale);
    subtract_multiple(&a(i, 0), residue + turns * level, &b(j, 0), n);
  }
  return a;
}

template <typename Int>
std::optional<Matrix<Integer>> ClassRows::member(std::span<const Int> steps, std::size_t i) const {
  if constexpr (std::same_as<Int, std::int64_t>) {
    if (screen_ && !screen_->passes(steps, i)) return std::nullopt;
  }
  // 4. Keep the matrix if it is within the bound and row i is its pivot.
  std::optional<Matrix<Integer>> a = completed(steps, i);
  if (a && !(is_within(set_.bound, a->entries()) && pivot_row(*a) == i)) a.reset();
  return a;
}

void ClassRows::write(const Matrix<Integer>& a, bool reflects, const Slot& out) const {
  for (std::size_t e = 0; e < a.entries().size(); ++e)
    set_integer(out, e, reflects && e < set_.size ? -a.entries()[e] : a.entries()[e]);
}

struct ClassRows::Trial {
  std::shared_ptr<const ClassRows> rows;
  std::shared_ptr<const IntegerBall> ball =
      std::make_shared<IntegerBall>(rows->dimension(), rows->steps_);

  bool operator()(BitSource& source, const Slot& out) const {
    // 1. Draw a position i and the steps Y.
    const std::size_t i = source.below(rows->set_.size);
    const auto judge = [&]<typename Int>(std::span<Int> steps) {
      ball->draw(source, steps);
      const auto a = rows->member<Int>(steps, i);
      if (a) rows->write(*a, rows->either_sign_ ? source.bit() : rows->reflects_, out);
      return a.has_value();
    };
    std::array<std::int64_t, 6> few{};
    if (rows->screen_) return judge(std::span<std::int64_t>(few));
    std::vector<mpz_class> steps(rows->dimension());
    return judge(std::span(steps));
  }
};

double ClassRows::log10_outcomes() const {
  return log10_points(dimension(), steps_) + std::log10((either_sign_ ? 2 : 1) * set_.size);
}

Forecast ClassRows::forecast() const {
  const std::size_t n = set_.size;
  const double index = static_cast<double>(n * n - 1) * log10_of(class_.modulus.to_mpz());
  // While the bound is not far past N, a subgroup is mostly its triangular matrices.
  const bool is_subgroup = class_.least == Matrix<Integer>::identity(n);
  const mpz_class level = class_.modulus.to_mpz();
  const mpz_class& limit = set_.bound.limit;
  const IntegerBound above{steps_.kind, steps_.is_box() ? mpz_class(limit / level)
                                                        : mpz_class((limit - n) / (level * level))};
  const double size = std::max(sl::log10_elements({n, set_.bound}) - index,
                               is_subgroup ? log10_points(dimension() / 2, above) : 0);
  Forecast forecast{log10_outcomes() - size, log10_outcomes()};

  // Small steps give members whose entries are about N².
  BitSource source(0, 0);
  std::vector<std::int64_t> steps(dimension());
  for (int tries = 0; tries < 32 && !forecast.is_sure; ++tries) {
    check_cancelled();
    const auto a = completed<std::int64_t>(steps, n - 1);
    forecast.is_sure = a && is_within(set_.bound, a->entries());
    for (std::int64_t& step : steps) step = static_cast<std::int64_t>(source.below(3)) - 1;
  }
  return forecast;
}

TrialMethod ClassRows::method() const {
  const Trial trial{std::make_shared<ClassRows>(*this)};
  return {sl::layout_of(set_),
          {.method = "class-rows", .seconds = exact_trial_seconds(set_)},
          one_by_one(trial),
          [rows = trial.rows](std::uint64_t) { return rows->forecast(); }};
}

void ClassRows::list(bool force, Collector& out) const {
  require_listable(log10_outcomes(),
                   screen_ && class_.modulus > 8 ? 1e-6 : exact_trial_seconds(set_), force);
  out.open(sl::layout_of(set_));
  for_each_point(dimension(), steps_, [&](std::span<const std::int64_t> steps) {
    check_cancelled();
    for (std::size_t i = 0; i < set_.size; ++i) {
      const auto a = member(steps, i);
      if (a) write(*a, reflects_, out.next());
      if (a && either_sign_) write(*a, true, out.next());
    }
  });
}

double exact_trial_seconds(const sl::UnimodularSet& set) {
  return 4 * sl::elimination_seconds(set.size, 2 * bit_length(set.bound.largest_entry()));
}

}  // namespace matpick::higher_congruence
