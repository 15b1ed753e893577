// The first, cheap stage of a trial: the leading bits of the first two rows, and a ticket.
//
// Coordinates are drawn with weights that favour short rows, and later rows come from boxes of
// varying sizes. The ticket wins with chance (the product of those sizes) / (a constant times the
// product of the weights), which makes all outcomes equally likely. It is drawn first, so that most
// trials end here, in a few doubles.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/arithmetic/integer.hpp"
#include "core/random/bit_source.hpp"
#include "groups/symplectic/bell_cells.hpp"
#include "groups/symplectic/group_ball.hpp"

namespace matpick::symplectic {

/// A window is cut into this many parts for each multiple of the pivot.
inline constexpr std::int64_t window_parts = 256;

inline constexpr std::size_t largest_proposed_size = 32;

/// The first row, then 2n − 2 targets of the second.
struct Candidate {
  static constexpr std::size_t capacity = 2 * largest_proposed_size;
  std::array<const BellCells::Cell*, capacity> cells{};
  std::array<std::int64_t, capacity> leading{};  ///< All but the last shift() bits.
  std::int64_t window_part = 0;                  ///< Leading bits of the last target.
  std::uint64_t ticket = 0;                      ///< Leading bits of a uniform number in (0, 1).
  double price = 0;  ///< The constant times the weights, for a room of 1.
};

/// Requires a size from 4 to largest_proposed_size.
class Proposal {
 public:
  explicit Proposal(const GroupBall& ball);

  /// The bound on the sum of the squares of the upper rows.
  [[nodiscard]] const Integer& room() const { return room_; }
  [[nodiscard]] std::size_t shift() const { return shift_; }
  /// The last target is uniform on a window of this many times the largest entry of the first row.
  [[nodiscard]] std::int64_t window() const { return window_; }

  /// Draws candidates until one is not sure to fail. In size 4 its ticket has already won.
  void draw(BitSource& source, Candidate& candidate) const;

  /// x / (denominator·room), for the estimate below.
  [[nodiscard]] double share(const Integer& x, const Integer& denominator = 1) const;
  /// Whether the ticket may still win if the boxes of the rows before row k have `points` points,
  /// the last of those rows has a projection of squared length `longest`, and `left` remains of the
  /// room. All three are scaled to a room of 1.
  [[nodiscard]] bool may_win(const Candidate& candidate, double points, std::size_t k,
                             double longest, double left) const;
  /// Decides the ticket exactly. `points` is the product of the sizes of all boxes.
  bool wins(const Candidate& candidate, const Integer& points, BitSource& source) const;

  /// log10 of the number of equally likely outcomes of a trial.
  [[nodiscard]] double log10_outcomes() const;

 private:
  void tabulate_bounds();
  [[nodiscard]] double later_points(std::size_t k, double longest, double left) const;
  [[nodiscard]] double most_points(double first_least, double first_most, double second_least,
                                   double room) const;
  bool draw_cells(BitSource& source, Candidate& candidate) const;
  [[nodiscard]] bool may_succeed(const Candidate& candidate) const;

  std::size_t genus_;
  Integer room_;
  std::size_t shift_;   ///< The bits of a coordinate that come after its leading ones.
  unsigned fine_bits_;  ///< Those of its leading ones that come after its cell's.
  std::int64_t window_;
  double leading_room_;     ///< The room, in units of the leading bits.
  double target_error_;     ///< How far rounding moves the targets, in the same units.
  double unit_;             ///< At least 1 / √room.
  std::int32_t cell_room_;  ///< The room, in cells.
  unsigned bin_shift_;      ///< From a sum of squares of cells to its bin.
  BellCells first_cells_;
  BellCells target_cells_;
  std::vector<double> bounds_;  ///< On the points of the boxes, by the bins of the row and targets.
  double constant_ = 0;
};

}  // namespace matpick::symplectic
