#include "audit/tally.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

#include "audit/distributions.hpp"
#include "audit/fit.hpp"
#include "core/arithmetic/tails.hpp"

namespace matpick::auditing {
namespace {

/// Sixteenths, cut finer at both ends, where a sampler's flaws tend to show.
constexpr std::array<double, 21> unit_edges = {
    1 / 1024., 1 / 256., 1 / 64.,  1 / 16.,  2 / 16.,  3 / 16.,    4 / 16.,
    5 / 16.,   6 / 16.,  7 / 16.,  8 / 16.,  9 / 16.,  10 / 16.,   11 / 16.,
    12 / 16.,  13 / 16., 14 / 16., 15 / 16., 63 / 64., 255 / 256., 1023 / 1024.};

std::size_t cell_among(std::span<const double> edges, double value) {
  return std::lower_bound(edges.begin(), edges.end(), value) - edges.begin();
}

/// Edges at the quantiles of the pooled values. Rounding spreads one true value over a cluster, and
/// differently in the two lists, so an edge moves on until it is between clusters.
std::vector<double> pooled_edges(std::vector<double> pooled, double value_error) {
  std::erase_if(pooled, [](double value) { return std::isnan(value); });
  std::sort(pooled.begin(), pooled.end());
  std::vector<double> edges;
  for (const double share : unit_edges) {
    const auto start = static_cast<std::size_t>(share * static_cast<double>(pooled.size()));
    std::size_t k = start;
    while (k + 1 < pooled.size() && pooled[k + 1] - pooled[k] <= 8 * value_error &&
           pooled[k + 1] - pooled[start] <= 100 * value_error) {
      ++k;
    }
    if (k + 1 < pooled.size()) edges.push_back(std::midpoint(pooled[k], pooled[k + 1]));
  }
  // The greatest value may be so common that every edge has moved past it.
  if (!pooled.empty()) edges.push_back(std::nextafter(pooled.back() - 8 * value_error, -unlimited));
  std::sort(edges.begin(), edges.end());
  return edges;
}

std::optional<AuditTest> labelled(std::optional<AuditTest> test, Statistic::Kind kind) {
  if (test)
    test->cells = kind == Statistic::Kind::continuous ? "quantiles, low to high" : "classes";
  return test;
}

}  // namespace

/// The edges need only be near the quantiles, since the chances are those of the edges found.
Statistic statistic_with_law(const std::function<double(double)>& cdf, double low, double high) {
  std::map<double, double> points = {{0, low}, {1, high}};  // By the value of `cdf`.
  Statistic statistic;
  double below = 0;
  for (const double share : unit_edges) {
    const double tolerance = std::min({share, 1 - share, 1 / 16.}) / 8;
    auto above = points.lower_bound(share - tolerance);
    while (above->first > share + tolerance) {
      const double middle = std::midpoint(std::prev(above)->second, above->second);
      points[cdf(middle)] = middle;
      above = points.lower_bound(share - tolerance);
    }
    statistic.edges.push_back(above->second);
    statistic.chances.push_back(above->first - std::exchange(below, above->first));
  }
  statistic.chances.push_back(1 - below);
  return statistic;
}

Tally::Tally(const Statistic& statistic)
    : statistic_(&statistic),
      counts_(statistic.kind == Statistic::Kind::continuous    ? unit_edges.size() + 1
              : statistic.kind == Statistic::Kind::categorical ? statistic.chances.size()
                                                               : 2) {}

void Tally::add(double value) {
  if (std::isnan(value)) return;
  switch (statistic_->kind) {
    case Statistic::Kind::continuous:
      ++counts_[statistic_->edges.empty() ? cell_among(unit_edges, value)
                                          : cell_among(statistic_->edges, value)];
      break;
    case Statistic::Kind::categorical:
      ++counts_.at(static_cast<std::size_t>(value));
      break;
    case Statistic::Kind::sign:
      ++counts_[value > 0 ? 1 : 0];
      break;
    case Statistic::Kind::mean:
      ++counts_[0];
      sum_ += value - statistic_->mean;
      break;
    case Statistic::Kind::p_value:
      ++counts_[0];
      sum_ -= std::log(std::clamp(value, 1e-300, 1.0));
      least_ = std::min(least_, value);
  }
}

std::optional<AuditTest> Tally::test() const {
  const Statistic::Kind kind = statistic_->kind;
  if (kind == Statistic::Kind::sign) return test_sign();
  if (kind == Statistic::Kind::mean) return test_mean();
  if (kind == Statistic::Kind::p_value) return test_p_values();
  if (!statistic_->chances.empty()) {
    return labelled(fit_to_chances(counts_, statistic_->chances), kind);
  }
  std::vector<double> chances(unit_edges.size());
  std::adjacent_difference(unit_edges.begin(), unit_edges.end(), chances.begin());
  chances.push_back(1 - unit_edges.back());
  return labelled(fit_to_chances(counts_, chances), kind);
}

std::optional<AuditTest> Tally::test_sign() const {
  constexpr double least_draws = 12;  // Fewer cannot reach the level.
  const double n = counts_[0] + counts_[1];
  if (n < least_draws) return std::nullopt;
  const double tail = binomial_tail(std::max(counts_[0], counts_[1]), n, 0.5);
  return AuditTest{.draws = static_cast<std::uint64_t>(n),
                   .p_value = std::min(1.0, 2 * tail),
                   .cells = "positive values of each contrast",
                   .observed = {counts_[1]},
                   .expected = {n / 2}};
}

std::optional<AuditTest> Tally::test_mean() const {
  constexpr double least_draws = 50;
  const double n = counts_[0];
  if (n < least_draws) return std::nullopt;
  const double z = sum_ / std::sqrt(n * statistic_->variance);
  // Both sides get the heavier tail.
  const double tail = skewed_tail(std::abs(z), statistic_->skewness / std::sqrt(n));
  return AuditTest{.draws = static_cast<std::uint64_t>(n),
                   .p_value = std::min(1.0, 2 * tail),
                   .cells = "means",
                   .observed = {statistic_->mean + sum_ / n},
                   .expected = {statistic_->mean}};
}

/// Fisher's sum sees many values that are somewhat small, and the least value sees a few tiny ones.
std::optional<AuditTest> Tally::test_p_values() const {
  const double n = counts_[0];
  if (n == 0) return std::nullopt;
  const double fisher = sum_ <= n ? 1 : chi_square_tail(2 * sum_, 2 * n);
  return AuditTest{.draws = static_cast<std::uint64_t>(n),
                   .p_value = std::min(1.0, 2 * std::min(fisher, n * least_)),
                   .cells = "mean of -log p, which should be at most 1",
                   .observed = {sum_ / n},
                   .expected = {1}};
}

std::optional<AuditTest> Tally::compare(const Tally& reference) const {
  return labelled(fit_to_counts(counts_, reference.counts_), statistic_->kind);
}

std::optional<AuditTest> compare_values(std::span<const double> values,
                                        std::span<const double> reference, double value_error) {
  std::vector<double> pooled(values.begin(), values.end());
  pooled.insert(pooled.end(), reference.begin(), reference.end());
  const std::vector<double> edges = pooled_edges(std::move(pooled), value_error);
  const auto counts_of = [&](std::span<const double> list) {
    std::vector<double> counts(edges.size() + 1);
    for (const double value : list) {
      if (!std::isnan(value)) ++counts[cell_among(edges, value)];
    }
    return counts;
  };
  return labelled(fit_to_counts(counts_of(values), counts_of(reference)),
                  Statistic::Kind::continuous);
}

}  // namespace matpick::auditing
