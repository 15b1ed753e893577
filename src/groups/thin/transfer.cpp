#include "groups/thin/transfer.hpp"

#include <algorithm>
#include <numbers>
#include <numeric>

#include "core/arithmetic/portable_math.hpp"
#include "matpick/monitor.hpp"

namespace matpick::thin {
namespace {

using Weights = std::vector<double>;

/// Covers the relative error of an entry and of a few products with it, which is below 2^−40.
constexpr double entry_margin = 0x1p-36;
/// Covers that and the sum of a row, which has fewer than 2^20 entries.
constexpr double row_margin = 0x1p-30;
constexpr std::int64_t table_work = 8'000'000;
constexpr double coarsest_pitch = 0x1p-4;
constexpr double finest_pitch = 0x1p-32;

enum class Side { lower, upper };

/// e^(−s·x). Too small a value is raised in the upper matrix, and dropped in the lower.
double decay(double s, double x, Side side) {
  if (s * x > 600) return side == Side::upper ? portable_exp(-600) : 0;
  return portable_exp(-s * x);
}

/// Bounds reach^−2s for each block.
Weights block_weights(const std::vector<Block>& blocks, double s, Side side) {
  Weights result;
  for (const Block& block : blocks) {
    const double reach = side == Side::upper ? block.reach.lower : block.reach.upper;
    result.push_back(decay(2 * s, portable_log(reach), side));
  }
  return result;
}

std::uint64_t chance_above(double x) {
  return static_cast<std::uint64_t>(std::min(x * (1 + entry_margin), 2.0) * certainty) + 1;
}

/// Bounds 2^(rank − 2s), by which the weight of the long jumps falls as k grows. It is a chance.
double doubling(const Cusp& cusp, double s, Side side) {
  const double ratio =
      decay(2 * s - static_cast<double>(cusp.axes.size()), std::numbers::ln2, side);
  if (side == Side::lower) return ratio * (1 - entry_margin);
  return static_cast<double>(chance_above(ratio)) / certainty;
}

double sum_of(const Weights& weights) {
  return std::accumulate(weights.begin(), weights.end(), 0.0);
}

/// Requires 2s − rank ≥ 2^−30.
class Transfer {
 public:
  Transfer(const Tree& tree, const Automaton& automaton, double s, Side side)
      : automaton_(automaton) {
    Weights factors(automaton.labels.size(), 1);
    for (std::size_t k = 0; k < factors.size(); ++k) {
      const Label& label = automaton.labels[k];
      if (label.isometry) continue;
      const double total = sum_of(block_weights(automaton.blocks[label.move.index], s, side));
      factors[k] = total * (side == Side::upper ? 1 + 4 * row_margin : 1 - 4 * row_margin) /
                   (1 - doubling(tree.cusps()[label.move.index], s, side));
    }
    entries_.reserve(automaton.edges.size());
    for (const Edge& edge : automaton.edges) {
      if (side == Side::upper) {
        entries_.push_back(factors[edge.label] * decay(s, edge.least, side));
      } else {
        entries_.push_back(edge.is_sure ? factors[edge.label] * decay(s, edge.most, side) : 0);
      }
    }
  }

  [[nodiscard]] double entry(std::size_t edge) const { return entries_[edge]; }

  [[nodiscard]] double row_times(std::size_t state, const Weights& v) const {
    double sum = 0;
    for (std::size_t k = automaton_.first_edges[state]; k < automaton_.first_edges[state + 1];
         ++k) {
      sum += entries_[k] * v[automaton_.edges[k].target];
    }
    return sum;
  }

  /// v ← scale·(source + M·v), in place from the last state, so that a chain is crossed at once.
  [[nodiscard]] Weights swept(Weights v, double source, double scale) const {
    check_cancelled();
    for (std::size_t state = v.size(); state-- > 0;)
      v[state] = scale * (source + row_times(state, v));
    return v;
  }

  /// Half a sweep: the mean of v and its image, which no period keeps from settling.
  [[nodiscard]] Weights relaxed(const Weights& v, double scale) const {
    Weights next = swept(v, 0, scale);
    for (std::size_t k = 0; k < v.size(); ++k) next[k] = (next[k] + v[k]) / 2;
    return next;
  }

  [[nodiscard]] int most_sweeps() const {
    return static_cast<int>(std::clamp<std::size_t>(100'000'000 / (entries_.size() + 1), 60, 900));
  }

  /// A guess, above 1 if the matrix grows. It brings v, whose sum is 1, nearer to the leading
  /// eigenvector.
  [[nodiscard]] double growth(Weights& v, int least_sweeps) const {
    double sum = 0;
    for (int sweep = 1; sweep <= most_sweeps(); ++sweep) {
      Weights next = relaxed(v, 1);
      const double before = std::exchange(sum, sum_of(next));
      if (!(sum < 1e100)) return 1e100;
      for (std::size_t k = 0; k < v.size(); ++k) v[k] = std::max(next[k] / sum, 1e-100);
      if (sweep >= least_sweeps && std::abs(sum - before) < std::abs(sum - 1) / 64) break;
    }
    return sum;
  }

  /// Looks for h with h ≥ (1 + 2·row_margin)·(1 + M·h). It sums a series until no term is more than
  /// λ < 1 times the one before, and then bounds the rest by a geometric series.
  [[nodiscard]] std::optional<Weights> supersolution() const {
    const double scale = 1 + 2 * row_margin;
    Weights sum(automaton_.states(), 0);
    Weights term = swept(sum, 0.5, scale);
    double ratio = HUGE_VAL;
    for (int sweep = 1; sweep <= most_sweeps() && term[0] < 1e100; ++sweep) {
      Weights next = relaxed(term, scale);
      const double before = std::exchange(ratio, 0);
      for (std::size_t k = 0; k < sum.size(); ++k) ratio = std::max(ratio, next[k] / term[k]);
      const bool settled = before - ratio < (1 - ratio) / 64 || sweep == most_sweeps();
      const bool last = ratio < 1 && settled;
      for (std::size_t k = 0; k < sum.size(); ++k) sum[k] += last ? term[k] / (1 - ratio) : term[k];
      if (last) return swept(std::move(sum), 1, scale);
      term = std::move(next);
    }
    return std::nullopt;
  }

 private:
  const Automaton& automaton_;
  Weights entries_;
};

Weights even_weights(const Automaton& automaton) {
  return Weights(automaton.states(), 1 / static_cast<double>(automaton.states()));
}

/// The exponent in the range at which the matrix stops growing: by secants where they stay within
/// what is left of the range, and else by halving it.
double critical_exponent(const Tree& tree, const Automaton& automaton, Interval range, Side side) {
  const double tolerance = (range.upper - range.lower) / 256;
  Weights v = even_weights(automaton);
  double s = (range.lower + range.upper) / 2;
  std::pair<double, double> last{s, 0};
  for (int step = 0; step < 10 && range.upper - range.lower > 0x1p-27; ++step) {
    const double excess = Transfer(tree, automaton, s, side).growth(v, step == 0 ? 8 : 3) - 1;
    (excess >= 0 ? range.lower : range.upper) = s;
    const auto [last_s, last_excess] = std::exchange(last, {s, excess});
    const double secant = s - excess * (s - last_s) / (excess - last_excess);
    const bool inside = range.lower + 0x1p-28 < secant && secant < range.upper;
    if (inside && std::abs(secant - s) < tolerance) return secant;
    s = inside ? secant : (range.lower + range.upper) / 2;
  }
  return side == Side::upper ? range.upper : range.lower;
}

/// The inequality h ≥ 1 + M·h, checked in whole numbers: the chances that it asks for at a state,
/// each rounded up, must not exceed certainty.
std::optional<Chances> checked_chances(const Tree& tree, const Automaton& automaton, double s) {
  const Transfer matrix(tree, automaton, s, Side::upper);
  const std::optional<Weights> h = matrix.supersolution();
  if (!h || !std::ranges::all_of(*h, [](double x) { return x >= 1 && x < 1e30; })) return {};
  Chances result{s, h->front()};
  result.edges.reserve(automaton.edges.size());
  for (std::size_t state = 0; state < h->size(); ++state) {
    const std::uint64_t stop = chance_above(1 / (*h)[state]);
    std::uint64_t total = 0;
    for (const Edge& edge : automaton.edges_of(state)) {
      total += chance_above(matrix.entry(result.edges.size()) * (*h)[edge.target] / (*h)[state]);
      if (total + stop > certainty) return std::nullopt;
      result.edges.push_back(total);
    }
  }
  for (std::size_t cusp = 0; cusp < automaton.blocks.size(); ++cusp) {
    Chances::LongJumps& jumps = result.long_jumps.emplace_back();
    jumps.doubling =
        static_cast<std::uint64_t>(doubling(tree.cusps()[cusp], s, Side::upper) * certainty);
    const Weights weights = block_weights(automaton.blocks[cusp], s, Side::upper);
    const double whole = sum_of(weights) * (1 + 2 * row_margin);
    std::uint64_t total = 0;
    for (const double weight : weights)
      jumps.blocks.push_back(total += chance_above(weight / whole));
    if (total > certainty || jumps.doubling >= certainty) return std::nullopt;
    jumps.blocks.back() = certainty;
  }
  return result;
}

/// Whether sure edges lead from the root to a state of positive weight.
bool is_inhabited(const Automaton& automaton, const Weights& v) {
  std::vector<bool> seen(v.size());
  for (std::vector<std::uint32_t> open{0}; !open.empty();) {
    const std::uint32_t state = open.back();
    open.pop_back();
    if (v[state] > 0) return true;
    for (const Edge& edge : automaton.edges_of(state)) {
      if (edge.is_sure && !seen[edge.target]) open.push_back(edge.target);
      if (edge.is_sure) seen[edge.target] = true;
    }
  }
  return false;
}

/// Whether there is a v ≥ 0 with M·v ≥ v that is positive on a state that holds an element.
bool has_subsolution(const Tree& tree, const Automaton& automaton, double s) {
  const Transfer matrix(tree, automaton, s, Side::lower);
  Weights v = even_weights(automaton);
  if (matrix.growth(v, 30) < 1) return false;
  v = matrix.swept(std::move(v), 0, 1 - 4 * row_margin);
  // A weight that is too large is lowered, and in the end dropped, until a whole pass finds none.
  for (int pass = 0; pass < matrix.most_sweeps(); ++pass) {
    check_cancelled();
    bool holds = true;
    for (std::size_t state = v.size(); state-- > 0;) {
      const double image = matrix.row_times(state, v);
      if (v[state] == 0 || (v[state] > 1e-60 && image * (1 - row_margin) >= v[state])) continue;
      v[state] = pass < 30 && image > 1e-50 ? image * (1 - 4 * row_margin) : 0;
      holds = false;
    }
    if (holds) return is_inhabited(automaton, v);
  }
  return false;
}

}  // namespace

std::optional<Table> find_table(const Tree& tree,
                                const std::function<double(std::size_t)>& wanted_width) {
  const double rank = tree.rank();
  const double sphere = tree.tiling().group().dimension - 1;
  Interval range{rank / 2, sphere + 0.5};
  std::optional<Table> best;
  std::int64_t work = table_work;
  // A grid that is coarser than a very short move would blur it until the work is spent.
  const double inradius = tree.tiling().domain().least_offset();
  for (double pitch = inradius < 0x1p-5 ? inradius / 8 : coarsest_pitch;
       pitch >= finest_pitch && work > 0;) {
    // The jumps past the reach ρ have a weight of ρ^(rank − 2δ), and an error of 1/ρ of that.
    const double power = 1 / (std::max(0.5, range.lower + range.upper - rank) + 1);
    const double factor = tree.fixes_a_cusp() ? 0 : rank == 1 ? 7 : 3;
    const double reach = factor * portable_exp(-power * portable_log(pitch));
    const std::int64_t work_before = work;
    std::optional<Automaton> automaton = build_automaton(tree, {pitch, reach}, work);
    if (!automaton) {
      pitch /= 2;
      continue;
    }
    const Interval exponents{critical_exponent(tree, *automaton, range, Side::lower),
                             critical_exponent(tree, *automaton, range, Side::upper)};
    const double width = exponents.upper - exponents.lower;
    const double wanted = std::max(wanted_width(automaton->edges.size()), 0x1p-24);
    if (exponents.upper < std::min(range.upper, sphere)) best = {std::move(*automaton), exponents};
    if (best && width <= wanted) break;
    range = exponents;
    // The width falls like the pitch, and the work grows like a power of it.
    const double growth = std::max(0.25, exponents.upper + rank * power);
    const double room =
        0.7 * static_cast<double>(work) / static_cast<double>(work_before - work + 1);
    if (room < 1.5) break;
    const double affordable = portable_exp(portable_log(room) / growth);
    pitch /= std::min(std::clamp(1.2 * width / wanted, 1.5, 4.0), affordable);
  }
  return best;
}

std::optional<Chances> find_chances(const Tree& tree, const Table& table, double gap) {
  gap = std::max(gap, 0x1p-26);
  for (int attempt = 0; attempt < 12 && gap < 2; ++attempt, gap *= 4) {
    auto chances = checked_chances(tree, table.automaton, table.exponents.upper + gap);
    if (chances) return chances;
  }
  return std::nullopt;
}

double proven_lower_exponent(const Tree& tree, const Table& table, double gap) {
  const double least = tree.rank() / 2.0;  // The exponent of a cusp's translations.
  for (gap = std::max(gap, 0x1p-26); table.exponents.lower - gap > least + 0x1p-26; gap *= 4) {
    const double s = table.exponents.lower - gap;
    if (has_subsolution(tree, table.automaton, s)) return s;
  }
  return least;
}

}  // namespace matpick::thin
