// A uniform distribution for each named set. Any other is Distribution<Value>(request).
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "matpick/distribution.hpp"
#include "matpick/options.hpp"

namespace matpick {
namespace detail {

/// "SL(3,Z)", or "S(3)" without a ring.
inline std::string call(const std::string& head, std::int64_t size, const std::string& ring = "") {
  return head + "(" + std::to_string(size) + (ring.empty() ? "" : "," + ring) + ")";
}

inline std::string order_text(const FieldOrder& over) { return "GF(" + over.order + ")"; }

template <typename Value>
Distribution<Value> named(const std::string& set, const Bound& bound, const Options& options) {
  return Distribution<Value>(make_request({.set = set}, bound, options));
}

}  // namespace detail

// Over the integers, under norm, norm2 or max_entry. The first argument is the size of the matrix.

/// SL(size, Z), GL(size, Z) and Sp(size, Z).
inline Distribution<IntegerMatrix> special_linear(std::int64_t size, const Bound& bound,
                                                  const Options& options = {}) {
  return detail::named<IntegerMatrix>(detail::call("SL", size, "Z"), bound, options);
}
inline Distribution<IntegerMatrix> general_linear(std::int64_t size, const Bound& bound,
                                                  const Options& options = {}) {
  return detail::named<IntegerMatrix>(detail::call("GL", size, "Z"), bound, options);
}
inline Distribution<IntegerMatrix> symplectic(std::int64_t size, const Bound& bound,
                                              const Options& options = {}) {
  return detail::named<IntegerMatrix>(detail::call("Sp", size, "Z"), bound, options);
}

/// All square matrices, and all vectors.
inline Distribution<IntegerMatrix> integer_matrices(std::int64_t size, const Bound& bound,
                                                    const Options& options = {}) {
  return detail::named<IntegerMatrix>(detail::call("Mat", size, "Z"), bound, options);
}
inline Distribution<std::vector<mpz_class>> integer_vectors(std::int64_t dimension,
                                                            const Bound& bound,
                                                            const Options& options = {}) {
  return detail::named<std::vector<mpz_class>>("Z^" + std::to_string(dimension), bound, options);
}

/// The mapping class group, by its action on homology. Genus 1 takes a radius.
inline Distribution<IntegerMatrix> mapping_classes(std::int64_t genus, const Bound& bound,
                                                   const Options& options = {}) {
  return detail::named<IntegerMatrix>(detail::call("MCG", genus), bound, options);
}

// Over a finite field. An entry is the integer whose base-p digits are its coefficients.

/// SL(size, q), GL(size, q) and Sp(size, q).
inline Distribution<IntegerMatrix> special_linear(std::int64_t size, const FieldOrder& over,
                                                  const Options& options = {}) {
  return detail::named<IntegerMatrix>(detail::call("SL", size, detail::order_text(over)), {},
                                      options);
}
inline Distribution<IntegerMatrix> general_linear(std::int64_t size, const FieldOrder& over,
                                                  const Options& options = {}) {
  return detail::named<IntegerMatrix>(detail::call("GL", size, detail::order_text(over)), {},
                                      options);
}
inline Distribution<IntegerMatrix> symplectic(std::int64_t size, const FieldOrder& over,
                                              const Options& options = {}) {
  return detail::named<IntegerMatrix>(detail::call("Sp", size, detail::order_text(over)), {},
                                      options);
}

// With Haar measure, or with volume.

/// Norm balls of SL(size, R), Sp(size, R) and R^dimension.
inline Distribution<RealMatrix> real_special_linear(std::int64_t size, const Bound& bound,
                                                    const Options& options = {}) {
  return detail::named<RealMatrix>(detail::call("SL", size, "R"), bound, options);
}
inline Distribution<RealMatrix> real_symplectic(std::int64_t size, const Bound& bound,
                                                const Options& options = {}) {
  return detail::named<RealMatrix>(detail::call("Sp", size, "R"), bound, options);
}
inline Distribution<std::vector<double>> real_vectors(std::int64_t dimension, const Bound& bound,
                                                      const Options& options = {}) {
  return detail::named<std::vector<double>>("R^" + std::to_string(dimension), bound, options);
}

/// Points of a ball of the upper half plane or space. The last coordinate is the height.
inline Distribution<std::vector<double>> hyperbolic_points(std::int64_t dimension,
                                                           const Bound& bound,
                                                           const Options& options = {}) {
  return detail::named<std::vector<double>>("H" + std::to_string(dimension), bound, options);
}

/// O(size), SO(size), U(size), SU(size) and USp(size).
inline Distribution<RealMatrix> orthogonal(std::int64_t size, const Options& options = {}) {
  return detail::named<RealMatrix>(detail::call("O", size), {}, options);
}
inline Distribution<RealMatrix> special_orthogonal(std::int64_t size, const Options& options = {}) {
  return detail::named<RealMatrix>(detail::call("SO", size), {}, options);
}
inline Distribution<ComplexMatrix> unitary(std::int64_t size, const Options& options = {}) {
  return detail::named<ComplexMatrix>(detail::call("U", size), {}, options);
}
inline Distribution<ComplexMatrix> special_unitary(std::int64_t size, const Options& options = {}) {
  return detail::named<ComplexMatrix>(detail::call("SU", size), {}, options);
}
inline Distribution<ComplexMatrix> unitary_symplectic(std::int64_t size,
                                                      const Options& options = {}) {
  return detail::named<ComplexMatrix>(detail::call("USp", size), {}, options);
}

// Finite subsets of the orthogonal group.

/// O(size, Q) and SO(size, Q), under a bound on the denominator.
inline Distribution<RationalMatrix> rational_orthogonal(std::int64_t size, const Bound& bound,
                                                        const Options& options = {}) {
  return detail::named<RationalMatrix>(detail::call("O", size, "Q"), bound, options);
}
inline Distribution<RationalMatrix> rational_special_orthogonal(std::int64_t size,
                                                                const Bound& bound,
                                                                const Options& options = {}) {
  return detail::named<RationalMatrix>(detail::call("SO", size, "Q"), bound, options);
}

/// O(size, Z) and SO(size, Z): the signed permutation matrices.
inline Distribution<IntegerMatrix> integer_orthogonal(std::int64_t size,
                                                      const Options& options = {}) {
  return detail::named<IntegerMatrix>(detail::call("O", size, "Z"), {}, options);
}
inline Distribution<IntegerMatrix> integer_special_orthogonal(std::int64_t size,
                                                              const Options& options = {}) {
  return detail::named<IntegerMatrix>(detail::call("SO", size, "Z"), {}, options);
}

/// The symmetric group S(size).
inline Distribution<Permutation> permutations(std::int64_t size, const Options& options = {}) {
  return detail::named<Permutation>(detail::call("S", size), {}, options);
}

}  // namespace matpick
