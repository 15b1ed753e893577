// Standard normal numbers in double precision, by Marsaglia and Tsang's ziggurat.
#pragma once

#include <span>

#include "core/random/bit_source.hpp"

namespace matpick {

/// Fills `out` with independent standard normal numbers, none of them zero. For real output only:
/// exact decisions need a LazyGaussianPair.
void fill_gaussian(BitSource& source, std::span<double> out);

}  // namespace matpick
