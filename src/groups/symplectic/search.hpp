// Finds the matrices of a small ball of Sp(2n,Z), one pair of rows after another, by sifting a list
// of short vectors.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>

#include "core/arithmetic/integer.hpp"

namespace matpick::sp {

/// No search can end past this bound on the squared norm.
inline constexpr int largest_searched_norm2 = 30'000;

enum class Symmetry {
  /// Visits every matrix once, with weight 1.
  none,
  /// Visits a few matrices of each double coset of the orthogonal matrices of Sp(2n,Z). Their
  /// weights add up to the number of its right cosets.
  monomials,
};

/// Receives a matrix that keeps the standard form, row by row, and its weight.
using Visitor = std::function<void(const std::int16_t* matrix, const Integer& weight)>;

struct SearchEffort {
  bool finished = true;
  double steps = 0;    ///< Each takes a few nanoseconds.
  double vectors = 0;  ///< The length of the list of short vectors.
};

/// Requires 4 ≤ size ≤ norm2 ≤ largest_searched_norm2. Gives up after about `most_steps`. It leaves
/// out the matrices with an entry past `largest_entry`.
SearchEffort search_ball(std::size_t size, int norm2, Symmetry symmetry, const Visitor& visit,
                         double most_steps = 1e300, int largest_entry = largest_searched_norm2);

}  // namespace matpick::sp
