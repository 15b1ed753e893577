#include "audit/fit.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "audit/distributions.hpp"
#include "core/arithmetic/tails.hpp"

namespace matpick::auditing {
namespace {

constexpr double least_expected = 10;

struct Cell {
  double count = 0;
  double chance = 0;
};

double total_of(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0);
}

/// Cells that each have at least that chance.
std::vector<Cell> merged_cells(const std::vector<double>& counts,
                               const std::vector<double>& weights, double least_chance) {
  const double total = total_of(weights);
  std::vector<Cell> cells(1);
  for (std::size_t k = 0; k < counts.size(); ++k) {
    if (cells.back().chance >= least_chance) cells.emplace_back();
    cells.back().count += counts[k];
    cells.back().chance += weights[k] / total;
  }
  if (cells.size() > 1 && cells.back().chance < least_chance) {
    const Cell rest = cells.back();
    cells.pop_back();
    cells.back().count += rest.count;
    cells.back().chance += rest.chance;
  }
  return cells;
}

double deviance(double count, double expected) {
  return count <= 0.5 ? 0 : 2 * count * std::log(count / expected);
}

/// `others` is the size of a second sample that the chances were pooled with, or 0.
std::optional<AuditTest> fit(const std::vector<Cell>& cells, double n, double others) {
  if (cells.size() < 2) return std::nullopt;
  AuditTest test{.draws = static_cast<std::uint64_t>(n)};
  double statistic = 0;
  double inverse_chances = 0;
  double below = 0;
  double trend = 0;
  double trend_variance = 0;
  for (const Cell& cell : cells) {
    const double other = (n + others) * cell.chance - cell.count;
    test.observed.push_back(cell.count);
    test.expected.push_back(others > 0 ? std::max(other, 0.0) * n / others : n * cell.chance);
    statistic += deviance(cell.count, n * cell.chance);
    if (others > 0) statistic += deviance(other, others * cell.chance);
    inverse_chances += 1 / cell.chance;
    const double score = below + cell.chance / 2 - 0.5;  // Its mean is 0.
    below += cell.chance;
    trend += cell.count * score;
    trend_variance += n * cell.chance * score * score;
  }
  const auto degrees = static_cast<double>(cells.size() - 1);
  const double smallness = others > 0 ? 1 / n + 1 / others - 1 / (n + others) : 1 / n;
  const double williams = 1 + (inverse_chances - 1) * smallness / (6 * degrees);
  test.p_value = chi_square_tail(std::max(statistic, 0.0) / williams, degrees);
  if (cells.size() >= 4) {
    if (others > 0) trend_variance *= others / (n + others - 1);
    const double trend_p = 2 * skewed_tail(std::abs(trend) / std::sqrt(trend_variance), 0);
    test.p_value = std::min(1.0, 2 * std::min(test.p_value, trend_p));
  }
  return test;
}

}  // namespace

std::optional<AuditTest> fit_to_chances(const std::vector<double>& counts,
                                        const std::vector<double>& chances) {
  const double n = total_of(counts);
  if (n == 0) return std::nullopt;
  return fit(merged_cells(counts, chances, least_expected / n), n, 0);
}

std::optional<AuditTest> fit_to_counts(const std::vector<double>& counts,
                                       const std::vector<double>& other_counts) {
  const double n = total_of(counts);
  const double others = total_of(other_counts);
  if (n == 0 || others == 0) return std::nullopt;
  std::vector<double> pooled = counts;
  for (std::size_t k = 0; k < pooled.size(); ++k) pooled[k] += other_counts[k];
  return fit(merged_cells(counts, pooled, least_expected / std::min(n, others)), n, others);
}

}  // namespace matpick::auditing
