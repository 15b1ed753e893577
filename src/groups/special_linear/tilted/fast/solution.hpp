// What the exact arithmetic of a fast trial hands to its search.
//
// Let A be an odd minor of the rows B, D its determinant, e the unit vector of the other column,
// and w the cofactors. If k·w is prime to D, a multiple of k·adj(A) modulo D gives integers y for
// which (y/|D|)·B ± e/D is an integer row that completes B. All others differ from it by rows of B.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace matpick::tilted {

enum class Solved { yes, no_completion, declined };

/// A solver tries this many k, and nearly always the first or second will do.
inline constexpr std::uint64_t attempts = 24;

/// The bits of the k of an attempt: first (1, 0, …, 0), and then scattered ones.
inline std::uint64_t multipliers(std::uint64_t attempt, std::size_t count) {
  return attempt == 0 ? 1 : attempt * 0x9e3779b97f4a7c15 >> (64 - count);
}

/// Bounds that hold for the rows of every trial that reaches a solver.
struct MinorBits {
  long face = 0;  ///< Any n − 2 rows span a volume below V = 2^face.
  long sums = 0;  ///< Any k·w, and each entry of k·adj(A), is below 2^sums in size.
};

struct Solution {
  std::vector<double> fractions;  ///< y/|D| in [0, 1], each within 2^−49.
  double offset = 0;              ///< 1/|D| to a part in 2^40, or more.
  double eta = 0;                 ///< V/(|w|·|D|) to a part in 2^40, or more.
};

}  // namespace matpick::tilted
