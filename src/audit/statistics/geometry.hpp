// Statistics of a draw as a point of Euclidean space: radius, direction and singular values.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "audit/null_model.hpp"

namespace matpick::auditing {

/// Sets x and inverse_norm2 from integer scalars, and returns the sum of their squares.
Integer observe_integers(Observation& seen);

/// The same for balls, which it returns widened by the draw's slack. `value_error` is set to their
/// error relative to the largest.
std::vector<Ball> observe_balls(Observation& seen);

/// In full if it is short, and else rounded.
std::string integer_in_words(const Integer& value);

Ball sum_of_squares(const std::vector<Ball>& balls);

/// "" if the draw is within the bound, and otherwise the phrase for a non-member.
std::string flaw_of_bound(const Draw& draw, const Integer& norm2, const IntegerBound& bound);
std::string flaw_of_norm(const Ball& norm2, const Ball& bound);

/// (part / whole)^exponent, for numbers of any size with part ≥ 0.
double power_of_ratio(const Integer& part, const Integer& whole, double exponent);
double power_of_ratio(const Ball& part, const Ball& whole, double exponent);

Integer largest_entry(const Draw& draw);

/// Observation::radial.
Statistic radial_statistic(double max_draws);

/// `count` entries of x, of `parts` scalars each, that begin at entry `first` and are `step` apart.
struct Slice {
  std::size_t first = 0;
  std::ptrdiff_t step = 1;
  std::size_t count = 1;
  std::size_t parts = 1;
};

/// For a line whose direction is uniform on the sphere: its first scalar over its length.
Statistic direction_statistic(std::string name, Slice line, double max_draws);

/// The share of the squared norm that the first `leading` scalars of a line have, if its law is
/// Beta(a, b).
Statistic share_statistic(std::string name, Slice line, std::size_t leading, double a, double b,
                          double max_draws);

/// The directions of the first column and the last row of a matrix.
void add_directions(NullModel& model, std::size_t size, std::size_t parts, double max_draws);

/// The shape of the large singular values in SL(n), or in Sp if `symplectic`, with the share of the
/// first row. Sizes with only one large singular value get nothing.
void add_shape(NullModel& model, std::size_t size, bool symplectic, double max_draws);

}  // namespace matpick::auditing
