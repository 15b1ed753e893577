// The circular ensembles, matrices with orthonormal columns, and even permutations.
#pragma once

#include <cstdint>
#include <string>

#include "matpick/groups.hpp"

namespace matpick {

/// CUE(size), COE(size) and CSE(size): the unitary matrices, the symmetric ones among them, and the
/// self-dual ones. The size is that of the complex matrix, so it is even for CSE.
inline Distribution<ComplexMatrix> circular_unitary(std::int64_t size,
                                                    const Options& options = {}) {
  return detail::named<ComplexMatrix>(detail::call("CUE", size), {}, options);
}
inline Distribution<ComplexMatrix> circular_orthogonal(std::int64_t size,
                                                       const Options& options = {}) {
  return detail::named<ComplexMatrix>(detail::call("COE", size), {}, options);
}
inline Distribution<ComplexMatrix> circular_symplectic(std::int64_t size,
                                                       const Options& options = {}) {
  return detail::named<ComplexMatrix>(detail::call("CSE", size), {}, options);
}

/// Stiefel(rows, columns) and Stiefel(rows, columns, C): the matrices with orthonormal columns.
inline Distribution<RealMatrix> stiefel(std::int64_t rows, std::int64_t columns,
                                        const Options& options = {}) {
  return detail::named<RealMatrix>(detail::call("Stiefel", rows, std::to_string(columns)), {},
                                   options);
}
inline Distribution<ComplexMatrix> complex_stiefel(std::int64_t rows, std::int64_t columns,
                                                   const Options& options = {}) {
  return detail::named<ComplexMatrix>(detail::call("Stiefel", rows, std::to_string(columns) + ",C"),
                                      {}, options);
}

/// The alternating group A(size).
inline Distribution<Permutation> even_permutations(std::int64_t size, const Options& options = {}) {
  return detail::named<Permutation>(detail::call("A", size), {}, options);
}

}  // namespace matpick
