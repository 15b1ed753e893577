// The first, cheap stage of a trial: the leading bits of the first two rows, and the tickets that
// make up for the varying numbers of choices later. Most trials end here, in a few doubles.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "arithmetic/integer.hpp"
#include "euclidean/integer_ball.hpp"
#include "symplectic/group_ball.hpp"

namespace matpick::symplectic {

/// A window is cut into this many parts for each multiple of the pivot.
inline constexpr std::int64_t window_parts = 256;

struct Candidate {
  /// Leading bits of the first row, then of the 2n − 2 targets of the second.
  std::vector<std::int64_t> cell;
  std::int64_t window_part = 0;  ///< Leading bits of the last target.
  std::uint64_t ticket = 0;      ///< Leading 32 bits of the ticket for the later rows.
};

/// Requires a size of 4 or more.
class Proposal {
 public:
  explicit Proposal(const GroupBall& ball);

  /// The bound on the sum of the squares of the upper rows.
  [[nodiscard]] const Integer& room() const { return room_; }
  /// How many bits of each coordinate a cell leaves open.
  [[nodiscard]] std::size_t shift() const { return shift_; }
  /// The last target is uniform on a window of this many times the largest entry of the first row.
  [[nodiscard]] std::int64_t window() const { return window_; }

  /// Draws uniform candidates until one is not sure to fail.
  void draw(BitSource& source, Candidate& candidate) const;

  /// x / room(), for the estimates below.
  [[nodiscard]] double share(const Integer& x, const Integer& denominator = 1) const;
  /// Whether the ticket may still win if the boxes of the rows before row k have `points` points,
  /// the last of those rows has a projection of squared length `longest`, and `left` remains of the
  /// room. All three are scaled to a room of 1.
  [[nodiscard]] bool may_win(std::uint64_t ticket, double points, std::size_t k, double longest,
                             double left) const;
  /// True with chance proportional to `points`, the product of the sizes of all boxes.
  bool wins(std::uint64_t ticket, const Integer& points, BitSource& source) const;

  /// log10 of the number of equally likely ways to draw a candidate and complete it.
  [[nodiscard]] double log10_outcomes() const;
  [[nodiscard]] double unit() const { return unit_; }

 private:
  [[nodiscard]] double later_points(std::size_t k, double longest, double left) const;
  [[nodiscard]] bool may_succeed(const Candidate& candidate) const;

  std::size_t genus_;
  Integer room_;
  std::size_t shift_;
  std::int64_t window_;
  double cell_room_;     ///< The room, in cells.
  double target_error_;  ///< How far rounding moves the targets, in cells.
  double unit_;          ///< At least 1 / √room.
  mpz_class cell_norm2_;
  IntegerBall cells_;
  double most_points_ = 1;  ///< Bounds the product of the sizes of the boxes, for a room of 1.
  Integer tickets_ = 1;     ///< The same for the true room.
};

}  // namespace matpick::symplectic
