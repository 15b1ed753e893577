// The automaton as a sparse matrix, whose entries are the stretches to the power −s. Where it
// shrinks a positive vector, Σ depth^−s over the group is finite, and s is at least the critical
// exponent δ. Doubles search for such vectors, and nothing rests on the search: each is checked.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "groups/thin/automaton.hpp"

namespace matpick::thin {

/// Chances are whole numbers out of this.
inline constexpr unsigned chance_bits = 53;
inline constexpr std::uint64_t certainty = std::uint64_t{1} << chance_bits;

/// A walk on the automaton. It begins with a given spelling with chance at least
/// (depth of its point)^−exponent / root_weight, and even ends there with that chance.
struct Chances {
  /// A long jump has k = 0, 1, … in a geometric law, a block, and uniform low bits.
  struct LongJumps {
    std::uint64_t doubling = 0;           ///< The chance that k grows once more.
    std::vector<std::uint64_t> blocks{};  ///< Running totals, up to certainty.
  };

  double exponent = 0;
  double root_weight = 0;
  /// Running totals over the edges of each state. The walk stops with the chance that is left.
  std::vector<std::uint64_t> edges{};
  std::vector<LongJumps> long_jumps{};  ///< For each cusp point.
};

/// An automaton, and unproven values of the exponents at which its two matrices stop growing: that
/// of the sure edges and largest stretches, and that of all edges and least stretches.
struct Table {
  Automaton automaton{};
  Interval exponents{};
};

/// Builds ever finer tables while the work lasts, and returns the best. `wanted_width` says how
/// near each other the exponents of a table with that many edges must be to end the search.
/// Returns nothing if no table has an upper exponent below the dimension of the sphere.
std::optional<Table> find_table(const Tree& tree,
                                const std::function<double(std::size_t)>& wanted_width);

/// The walk for an exponent that is `gap` above the table's upper one, or more if that fails.
std::optional<Chances> find_chances(const Tree& tree, const Table& table, double gap);

/// A proven lower bound on δ, a little below the table's lower exponent.
double proven_lower_exponent(const Tree& tree, const Table& table, double gap);

}  // namespace matpick::thin
