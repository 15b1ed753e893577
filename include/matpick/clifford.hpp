// The uniform distribution on the Clifford group.
#pragma once

#include <cstdint>

#include "matpick/groups.hpp"

namespace matpick {

/// Tableaux on n qubits: 2n rows of 2n + 1 bits. The rows are the images of X₁ … Xₙ, Z₁ … Zₙ, each
/// as its x bits, its z bits and its sign.
inline Distribution<IntegerMatrix> clifford(std::int64_t qubits, const Options& options = {}) {
  return detail::named<IntegerMatrix>(detail::call("Clifford", qubits), {}, options);
}

}  // namespace matpick
