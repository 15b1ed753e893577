// The two symplectic forms, and the permutation between them.
#pragma once

#include <cstddef>

namespace matpick {

enum class SymplecticForm {
  standard,      ///< [[0, I], [−I, 0]].
  antidiagonal,  ///< [[0, K], [−K, 0]], with K the n×n antidiagonal of ones.
};

/// Entry (i, j) of a matrix that keeps the standard form goes to (form_index(i), form_index(j)) in
/// the matrix that keeps `form`. The map is its own inverse.
inline std::size_t form_index(SymplecticForm form, std::size_t size, std::size_t i) {
  const std::size_t half = size / 2;
  return form == SymplecticForm::standard || i < half ? i : size - 1 - (i - half);
}

}  // namespace matpick
