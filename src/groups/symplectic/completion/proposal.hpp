// The laws from which a trial of `completion` draws, for a ball of radius 1. They were fitted to
// uniform matrices so that trials are few. No proof depends on their numbers.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/random/bit_source.hpp"
#include "groups/symplectic/completion/discrete_gaussian.hpp"

namespace matpick::sp {

/// A mixture of round Gaussians of different widths on R^(2·pairs). Its squared length has nearly a
/// gamma law of the given shape and mean, for a shape below `pairs`.
class ScaleMixture {
 public:
  ScaleMixture(std::size_t pairs, double shape, double mean);

  /// Picks a component, and multiplies `chance` by that of the pick.
  std::size_t draw(BitSource& source, Chance& chance) const;
  [[nodiscard]] double width(std::size_t component) const { return components_[component].width; }

  /// The density at a point, and the share of it that one component has. Over all components the
  /// shares of one point add up to at most 1 + 2^−45, whatever the accuracy of the densities.
  struct Density {
    double log = 0;
    double share = 0;
  };
  [[nodiscard]] Density density(double length2, std::size_t component = 0) const;

 private:
  struct Component {
    std::uint64_t weight;
    double width;
    double rate;      ///< 1/(2·width²).
    double log_peak;  ///< Of its part of the density, at 0.
  };

  std::vector<Component> components_;
  std::uint64_t total_ = 0;
};

struct Proposal {
  /// One that follows the uniform law on the ball.
  static Proposal near_uniform(std::size_t genus);
  /// One for sizes in which that cannot be afforded. It has shorter upper rows, since a long row
  /// forces errors of its own size on all rows that are rounded by it.
  static Proposal compact(std::size_t genus);

  std::vector<ScaleMixture> projections;  ///< For each upper row, the law of πₖvₖ.
  double lift_width = 0;                  ///< Of an upper row along the earlier ones.
  double lower_width = 0;                 ///< Of the lower rows.
};

}  // namespace matpick::sp
