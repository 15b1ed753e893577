// Uniform distributions on groups over Z/m. An entry is an integer from 0 to m − 1.
#pragma once

#include <cstdint>
#include <string>

#include "matpick/groups.hpp"

namespace matpick {
namespace detail {

inline Distribution<IntegerMatrix> over_residues(const std::string& head, std::int64_t size,
                                                 const Modulus& over, const Options& options) {
  return named<IntegerMatrix>(call(head, size, "Zmod(" + over.value + ")"), {}, options);
}

}  // namespace detail

/// SL(size, Z/m), GL(size, Z/m) and Sp(size, Z/m), as in special_linear(2, residues(12)).
inline Distribution<IntegerMatrix> special_linear(std::int64_t size, const Modulus& over,
                                                  const Options& options = {}) {
  return detail::over_residues("SL", size, over, options);
}
inline Distribution<IntegerMatrix> general_linear(std::int64_t size, const Modulus& over,
                                                  const Options& options = {}) {
  return detail::over_residues("GL", size, over, options);
}
inline Distribution<IntegerMatrix> symplectic(std::int64_t size, const Modulus& over,
                                              const Options& options = {}) {
  return detail::over_residues("Sp", size, over, options);
}

}  // namespace matpick
