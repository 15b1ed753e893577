// A random walk on the automaton, which knows the exact chance of what it has done.
#pragma once

#include <cstdint>
#include <vector>

#include "core/random/bit_source.hpp"
#include "groups/thin/transfer.hpp"

namespace matpick::thin {

class Walk {
 public:
  Walk(const Automaton& automaton, const Chances& chances)
      : automaton_(&automaton), chances_(&chances) {}

  /// Goes back to the root.
  void restart();
  /// Takes one edge, or stops and returns null.
  const Edge* step(BitSource& source);
  /// The same, given that the walk does not stop while it has an edge.
  const Edge* forced_step(BitSource& source);

  /// From the root outwards.
  [[nodiscard]] const std::vector<std::uint32_t>& labels() const { return labels_; }
  /// The last move comes first, as in a product.
  [[nodiscard]] std::vector<Move> path() const;
  /// About the logarithm of the reach of the last long jump.
  [[nodiscard]] double log_reach() const { return log_reach_; }

  /// The chance of all that it has drawn.
  [[nodiscard]] ArbReal chance(Precision precision) const;
  /// The same in doubles, divided by 2^exponent, with a relative error of 2^−53 for each draw. It
  /// is cut off at about 2^±500.
  [[nodiscard]] double scaled_chance(std::int64_t exponent) const;

 private:
  const Edge* take(std::uint64_t ticket, BitSource& source);
  /// The place of the ticket among running totals. Past their end it has the rest of certainty.
  std::size_t look_up(std::span<const std::uint64_t> totals, std::uint64_t ticket);
  void draw_long_jump(std::uint32_t cusp, BitSource& source);
  [[nodiscard]] std::span<const std::uint64_t> state_totals() const;

  const Automaton* automaton_;
  const Chances* chances_;
  std::uint32_t state_ = 0;
  std::vector<std::uint32_t> labels_;
  std::vector<Move> long_jumps_;
  double log_reach_ = 0;
  // The chance is the product of the factors, over 2^shift. It is also about fraction·2^exponent.
  std::vector<std::uint64_t> factors_;
  std::int64_t shift_ = 0;
  double fraction_ = 1;
  std::int64_t exponent_ = 0;
};

}  // namespace matpick::thin
