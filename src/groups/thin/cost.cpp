#include "groups/thin/cost.hpp"

#include <algorithm>
#include <cmath>

#include "groups/thin/walk.hpp"
#include "matpick/monitor.hpp"

namespace matpick::thin {
namespace {

/// Deeper counts are extrapolated.
constexpr double deepest_count = 150;

struct Counts {
  double whole = 0;
  double half_way = 0;  ///< Up to half of the logarithm of the depth.
  double moves = 0;     ///< In all of their spellings.
};

Counts count_by_walks(const Tree& tree, const Automaton& automaton, const Chances& chances,
                      double log_depth) {
  Walk walk(automaton, chances);
  BitSource source(0, 0);
  Counts sum;
  double walks = 0;
  for (double steps = 0; steps < 4000 + 200 * log_depth; ++walks, ++steps) {
    check_cancelled();
    walk.restart();
    Region region = tree.root();
    for (double depth = 0; depth <= log_depth; ++steps) {
      const double weight = 1 / walk.scaled_chance(0);
      sum.whole += weight;
      sum.half_way += depth <= log_depth / 2 ? weight : 0;
      sum.moves += weight * static_cast<double>(walk.labels().size());
      const Edge* edge = walk.forced_step(source);
      if (edge == nullptr) break;
      const Label& label = automaton.labels[edge->label];
      if (!label.isometry) {
        region = {tree.cusps()[label.move.index].at, rounding_margin};
        depth += (edge->least + edge->most) / 2 + 2 * walk.log_reach();
        continue;
      }
      const Isometry::Image image = (*label.isometry)(region);
      if (tree.has_child(label.move, region, image) == Truth::no) break;
      region = image.region;
      depth += image.log_stretch.upper;
    }
  }
  return {sum.whole / walks, sum.half_way / walks, sum.moves / walks};
}

}  // namespace

CountEstimate estimate_count(const Tree& tree, const Table& table, const Chances& chances,
                             double log_depth) {
  const double near = std::min(log_depth, deepest_count);
  const std::optional<Chances> own =
      near < log_depth ? find_chances(tree, table, 1 / near) : std::nullopt;
  const Counts counts = count_by_walks(tree, table.automaton, own ? *own : chances, near);
  const double ratio = near < log_depth ? log_depth / near : 1;
  const double moves = ratio * counts.moves / counts.whole;
  // Without a cusp, an elementary group grows like the logarithm of the depth, if at all.
  if (counts.whole < 4 * counts.half_way) {
    return {std::log(counts.whole + 2 * (ratio - 1) * (counts.whole - counts.half_way)), moves};
  }
  const double exponent = (table.exponents.lower + table.exponents.upper) / 2;
  return {std::log(counts.whole) + exponent * (log_depth - near), moves};
}

}  // namespace matpick::thin
