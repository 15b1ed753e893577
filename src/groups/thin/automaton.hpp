// A finite automaton that reads every spelling of the tree, from its root outwards.
//
// A state is a small region that holds the point reached so far. An edge stands for a move that
// may lead from a point of the region to a child, and bounds the stretch of that move.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "groups/thin/tree.hpp"

namespace matpick::thin {

/// One move, or all the long jumps at one cusp point.
struct Label {
  Move move{};
  std::optional<Isometry> isometry{};  ///< Empty for the long jumps.
  bool is_deep = false;                ///< Whether a jump ends past the cusp's deep reach.
};

/// The jumps by the powers 2^k·corner + (0 … 2^k − 1) along each axis, for each k ≥ 0. They end at
/// a reach within 2^k·reach. The blocks of a cusp share out its long jumps.
struct Block {
  std::array<std::int64_t, 2> corner{};
  Interval reach{};
};

struct Edge {
  std::uint32_t target = 0;
  std::uint32_t label : 31 = 0;
  std::uint32_t is_sure : 1 = 0;  ///< Whether every point of the region has that child.
  /// They enclose the logarithm of the stretch; for long jumps, of stretch / reach².
  float least = 0;
  float most = 0;
};

struct Automaton {
  std::vector<Label> labels{};
  std::vector<std::vector<Block>> blocks{};  ///< For each cusp point,
  std::vector<std::size_t> ranks{};          ///< and the number of its axes.
  std::vector<Edge> edges{};
  std::vector<std::uint32_t> first_edges{
      0};  ///< Of each state, and one past the last; 0 is the root.

  [[nodiscard]] std::size_t states() const { return first_edges.size() - 1; }
  [[nodiscard]] std::span<const Edge> edges_of(std::size_t state) const {
    return {edges.data() + first_edges[state], edges.data() + first_edges[state + 1]};
  }
};

struct Resolution {
  double pitch = 0;  ///< Of the grid on which the centres and radii of regions lie.
  double reach = 0;  ///< The jumps that end past it are long.
};

/// Returns nothing if the resolution is too coarse to keep the regions small and clear of the
/// cusps, or to show that each cycle leads deeper, or if the work runs out. A unit of work is one
/// move tried on one region.
std::optional<Automaton> build_automaton(const Tree& tree, const Resolution& resolution,
                                         std::int64_t& work);

}  // namespace matpick::thin
