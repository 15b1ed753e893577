// The limits of the public reductions, for callers that check them before reading a point.
#pragma once

#include <cstddef>

namespace matpick::higher_rank {

inline constexpr std::size_t largest_lll_size = 128;
inline constexpr std::size_t largest_lll_genus = 32;

/// These throw past the limit of LLL, or of the exact reduction.
void check_gram_size(std::size_t size, bool by_lll);
void check_genus(std::size_t genus, bool by_lll);

}  // namespace matpick::higher_rank
