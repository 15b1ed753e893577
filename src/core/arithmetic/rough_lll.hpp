// LLL on the leading bits of a Gram matrix, in the manner of Lehmer's gcd. It uses only the basic
// operations of IEEE doubles, so every machine gives the same result.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "core/arithmetic/integer.hpp"
#include "matpick/matrix.hpp"

namespace matpick {

struct RoughReduction {
  Matrix<Integer> change;  ///< Unimodular, whatever the rounding did.
  bool is_last = false;    ///< Whether doubles saw the whole matrix, so that no more is to gain.
};

/// A change of basis that gains up to about 40 bits of the condition number and leaves the first
/// `fixed` vectors alone; nothing if doubles find no step.
std::optional<RoughReduction> rough_lll(const Matrix<Integer>& gram, std::size_t fixed);

/// The same for a lower triangular basis, with Lovász's constant δ. The result is unimodular.
Matrix<std::int64_t> rough_lll(Matrix<double> triangle, double delta);

}  // namespace matpick
