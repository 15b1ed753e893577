// Minkowski's reduction: each basis vector is the shortest that extends those before it to part of
// a basis. Up to size 4 this is Nguyen and Stehlé's greedy algorithm; above, an enumeration for
// each vector, whose time grows exponentially with the size. All arithmetic is exact.
#pragma once

#include <cstddef>

#include "groups/higher_rank/gram.hpp"

namespace matpick::higher_rank {

inline constexpr std::size_t largest_greedy_size = 4;
inline constexpr std::size_t largest_minkowski_size = 28;

/// Requires a positive definite matrix. The entries beside the diagonal end up not negative.
MovedGram minkowski(Matrix<Integer> gram);

/// For sizes up to 4: whether each of Minkowski's inequalities holds by a factor 1 + 2^−margin.
bool is_clearly_minkowski(const Matrix<Integer>& gram, std::size_t margin);

}  // namespace matpick::higher_rank
