#include "groups/symplectic/completion/proposal.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/arithmetic/portable_math.hpp"

namespace matpick::sp {

ScaleMixture::ScaleMixture(std::size_t pairs, double shape, double mean) {
  // A gamma variable of shape `pairs`, times a beta variable t, has a gamma law of the less shape.
  // Here t takes up to 96 values, three to each power of 2.
  const auto half = static_cast<double>(pairs);
  const auto log_t = [](std::size_t i) {
    return -(static_cast<double>(i) + 0.5) * std::numbers::ln2 / 3;
  };
  std::vector<double> logs(96);
  for (std::size_t i = 0; i < logs.size(); ++i) {
    logs[i] = shape * log_t(i) + (half - shape - 1) * portable_log(1 - portable_exp(log_t(i)));
  }
  const double largest = std::ranges::max(logs);
  for (std::size_t i = 0; i < logs.size(); ++i) {
    const auto weight = static_cast<std::uint64_t>(0x1p20 * portable_exp(logs[i] - largest));
    const double variance = mean / (2 * shape) * portable_exp(log_t(i));
    if (weight > 0) components_.push_back({weight, std::sqrt(variance), 1 / (2 * variance), 0});
    total_ += weight;
  }
  for (Component& component : components_) {
    component.log_peak =
        portable_log(static_cast<double>(component.weight) / static_cast<double>(total_)) +
        half * portable_log(component.rate / std::numbers::pi);
  }
}

std::size_t ScaleMixture::draw(BitSource& source, Chance& chance) const {
  std::size_t i = 0;
  for (std::uint64_t rest = source.below(total_); rest >= components_[i].weight; ++i) {
    rest -= components_[i].weight;
  }
  chance.multiply(static_cast<double>(components_[i].weight) / static_cast<double>(total_));
  return i;
}

ScaleMixture::Density ScaleMixture::density(double length2, std::size_t component) const {
  const auto log_part = [&](const Component& c) { return c.log_peak - c.rate * length2; };
  double largest = log_part(components_[0]);
  for (const Component& c : components_) largest = std::max(largest, log_part(c));
  const auto part = [&](const Component& c) {
    return log_part(c) > largest - 25 ? portable_exp(log_part(c) - largest) : 0;
  };
  double sum = 0;
  for (const Component& c : components_) sum += part(c);
  if (!(sum > 0)) return {largest, 0};
  return {largest + portable_log(sum), part(components_[component]) / sum};
}

Proposal Proposal::near_uniform(std::size_t genus) {
  const auto n = static_cast<double>(genus);
  const double variance = 1 / (n * (n + 1));  // Of a coordinate of the ball of that dimension.
  Proposal result{{}, std::sqrt(0.7 * variance), std::sqrt(variance)};
  for (std::size_t pairs = genus; pairs > 0; --pairs) {
    const auto later = static_cast<double>(pairs - 1);
    const double mean = 0.46 + (0.48 + 0.15 * later / n) * later;
    result.projections.emplace_back(pairs, 0.4 + 0.3 * later, mean * variance);
  }
  return result;
}

Proposal Proposal::compact(std::size_t genus) {
  const auto n = static_cast<double>(genus);
  const double variance = 1 / (n * (n + 1));
  Proposal result{{}, std::sqrt(0.52 * variance), std::sqrt(1.15 * variance)};
  for (std::size_t pairs = genus; pairs > 0; --pairs) {
    const auto later = static_cast<double>(pairs - 1);
    const double mean = 0.6 + 0.5 * later / (1 + later / 20);
    result.projections.emplace_back(pairs, 0.55 + 0.52 * later, mean * variance);
  }
  return result;
}

}  // namespace matpick::sp
