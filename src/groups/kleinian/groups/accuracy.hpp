// How finely the entries of a generator file are known.
#pragma once

#include <optional>
#include <vector>

#include "io/input/matrix_file.hpp"

namespace matpick::kleinian {

/// Digits past this many are ignored.
inline constexpr int max_generator_digits = 2'000;

/// The number of digits of the longest decimal, if there is one. Shorter ones, such as 1.25 beside
/// 0.433012701892, are taken to have dropped their zeros.
std::optional<int> decimal_digits(const std::vector<InputMatrix>& matrices);

/// The bits of the longest numerator or denominator within the entries. A power, product,
/// quotient or hyperbolic function such as exp(−100) counts as a fraction of its size.
std::size_t rational_bits(const std::vector<InputMatrix>& matrices);

}  // namespace matpick::kleinian
