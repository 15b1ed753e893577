#include "groups/low_rank/integer_trial.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>
#include <vector>

#include "catalog/conditions.hpp"
#include "core/random/random_integer.hpp"
#include "core/sampling/scalars.hpp"
#include "math/balls/ball_points.hpp"
#include "math/balls/bound_check.hpp"
#include "math/balls/covering_ball.hpp"
#include "math/balls/samplers.hpp"

namespace matpick::low_rank {
namespace {

/// The span of some rows, by Gauss–Jordan elimination without fractions. Row k of its basis has
/// `scale_` in column pivots_[k], and 0 in the other pivot columns.
class RowSpace {
 public:
  RowSpace(std::size_t rows, std::size_t columns) : basis_(rows, columns) {}

  [[nodiscard]] std::size_t rank() const { return pivots_.size(); }
  void clear() {
    pivots_.clear();
    scale_ = 1;
  }

  /// False if the row is in the span already.
  bool add(std::span<const Integer> row) {
    const std::size_t last = rank();
    const std::span fresh(&basis_(last, 0), row.size());
    for (std::size_t j = 0; j < row.size(); ++j) {
      fresh[j] = scale_ * row[j];
      for (std::size_t k = 0; k < last; ++k)
        fresh[j].subtract_product(row[pivots_[k]], basis_(k, j));
    }
    const auto first = std::ranges::find_if(fresh, &Integer::sign);
    if (first == fresh.end()) return false;
    const std::size_t pivot = pivots_.emplace_back(first - fresh.begin());
    for (std::size_t k = 0; k < last; ++k) {
      const Integer factor = basis_(k, pivot);
      for (std::size_t j = 0; j < row.size(); ++j) {
        Integer& entry = basis_(k, j);
        entry = exact_divide((entry *= *first).subtract_product(factor, fresh[j]), scale_);
      }
    }
    scale_ = *first;
    return true;
  }

  /// The row of the span that has these entries in the pivot columns; false if it is not integral.
  bool solve(std::span<const Integer> at_pivots, std::span<Integer> row) const {
    for (std::size_t j = row.size(); j-- > 0;) {
      Integer sum;
      for (std::size_t k = 0; k < rank(); ++k) sum.add_product(at_pivots[k], basis_(k, j));
      if (fmpz_divides(row[j].get(), sum.get(), scale_.get()) == 0) return false;
    }
    return true;
  }

 private:
  Matrix<Integer> basis_;
  std::vector<std::size_t> pivots_;
  Integer scale_ = 1;
};

/// Bit i of `dependent` says that row i is a combination of the rows above it. The rows from
/// `judged` on may be anything.
struct Pattern {
  unsigned dependent = 0;
  std::size_t judged = 0;
  std::size_t drawn = 0;  ///< The entries that a trial draws.
  Integer outcomes{};     ///< Of this pattern and all before it.
};

/// It is for matrices with no more rows than columns.
struct FreeRowsDesign {
  std::size_t rows;
  std::size_t columns;
  IntegerBound bound;
  std::vector<Pattern> patterns{};
  std::map<std::size_t, CoveringBall> balls{};  ///< By their dimensions.

  void add(unsigned dependent, std::size_t judged) {
    std::size_t drawn = 0;
    for (std::size_t i = 0; i < rows; ++i) {
      const std::size_t above = i - std::popcount(dependent & ((1U << i) - 1));
      drawn += (dependent >> i & 1) != 0 ? above : columns;
    }
    const Integer& points = balls.try_emplace(drawn, drawn, bound).first->second.points();
    patterns.push_back({dependent, judged, drawn, points + (patterns.empty() ? 0 : outcomes())});
  }
  [[nodiscard]] const Integer& outcomes() const { return patterns.back().outcomes; }
};

struct FreeRowsTrial {
  std::shared_ptr<const FreeRowsDesign> design;
  bool transposes;
  Matrix<Integer> a{design->rows, design->columns};
  RowSpace space{design->rows, design->columns};
  std::vector<Integer> values = std::vector<Integer>(a.entries().size());

  bool operator()(BitSource& source, const Slot& out) {
    // 1. Draw a pattern with its entries, so that all such pairs are equally likely.
    const Integer ticket = random_below(source, design->outcomes());
    const Pattern& pattern =
        *std::ranges::upper_bound(design->patterns, ticket, {}, &Pattern::outcomes);
    std::span left = std::span(values).first(pattern.drawn);
    design->balls.at(pattern.drawn).draw(source, left);

    space.clear();
    for (std::size_t i = 0; i < a.rows(); ++i) {
      const std::span row(&a(i, 0), a.columns());
      if ((pattern.dependent >> i & 1) == 0) {
        // 2. An independent row takes n entries. Fail if it depends on the rows above.
        std::ranges::copy(left.first(row.size()), row.begin());
        left = left.subspan(row.size());
        if (i < pattern.judged && !space.add(row)) return false;
      } else {
        // 3. A dependent row takes one for each pivot column. Fail unless it is integral.
        if (!space.solve(left, row)) return false;
        left = left.subspan(space.rank());
      }
    }

    // 4. Keep the matrix if it is within the bound.
    if (!is_within(design->bound, a.entries())) return false;
    for (std::size_t i = 0; i < a.rows(); ++i) {
      for (std::size_t j = 0; j < a.columns(); ++j)
        set_integer(out, transposes ? j * a.rows() + i : i * a.columns() + j, a(i, j));
    }
    return true;
  }
};

/// A low estimate of the size of the set: each other row is 0, or ± one of the first `rank`.
double log10_plain_members(const FreeRowsDesign& design, std::size_t rank) {
  if (rank == 0) return 0;
  IntegerBound bound = design.bound;
  if (!bound.is_box()) bound.limit = bound.limit * rank / design.rows;
  return log10_points(rank * design.columns, bound) +
         static_cast<double>(design.rows - rank) * std::log10(2 * rank + 1);
}

}  // namespace

TrialMethod free_rows_method(const Layout& shape, const IntegerBound& bound,
                             std::optional<std::size_t> rank) {
  const auto [m, n] = std::minmax(shape.rows, shape.columns);
  const auto design = std::make_shared<FreeRowsDesign>(FreeRowsDesign{m, n, bound});
  for (unsigned dependent = 1; dependent < 1U << m; ++dependent) {
    const std::size_t count = std::popcount(dependent);
    if (rank && count == m - *rank) design->add(dependent, m);
    if (!rank && count == 1) design->add(dependent, std::bit_width(dependent));
  }
  const double trials =
      log10_of(design->outcomes().to_mpz()) - log10_plain_members(*design, rank.value_or(m - 1));
  return {with_integer_storage(shape, bound),
          {.method = "free-rows"},
          one_by_one(FreeRowsTrial{design, shape.rows > shape.columns}),
          [trials](std::uint64_t) { return Forecast{.log10_trials = trials, .is_sure = true}; }};
}

}  // namespace matpick::low_rank
