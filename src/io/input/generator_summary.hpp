// What a user is told of the generators that were read.
#pragma once

#include <string>
#include <vector>

#include "io/input/matrix_file.hpp"

namespace matpick {

/// Such as "read 2 generators, 2×2 over Z, from knot.gens, lines 1, 4". Requires one at least.
std::string generator_summary(const std::vector<InputMatrix>& matrices, const FiniteField* field);

}  // namespace matpick
