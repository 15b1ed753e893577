// More sets over a finite field, with the names and forms of GAP. An entry is the integer whose
// base-p digits are its coefficients. GL, SL and Sp are in groups.hpp.
#pragma once

#include <cstdint>
#include <string>

#include "matpick/groups.hpp"

namespace matpick {

/// The type of a quadratic form: `plus` or `minus` for an even size, and `none` for an odd one.
enum class FormSign { minus = -1, none = 0, plus = 1 };

namespace detail {

inline Distribution<IntegerMatrix> over_field(const std::string& head, std::int64_t size,
                                              const FieldOrder& over, const Options& options,
                                              FormSign sign = FormSign::none) {
  const char* open = sign == FormSign::none ? "(" : sign == FormSign::plus ? "(+1," : "(-1,";
  return named<IntegerMatrix>(head + open + std::to_string(size) + "," + order_text(over) + ")", {},
                              options);
}

}  // namespace detail

/// GU(size, q) and SU(size, q). Their entries lie in GF(q²).
inline Distribution<IntegerMatrix> unitary(std::int64_t size, const FieldOrder& over,
                                           const Options& options = {}) {
  return detail::over_field("GU", size, over, options);
}
inline Distribution<IntegerMatrix> special_unitary(std::int64_t size, const FieldOrder& over,
                                                   const Options& options = {}) {
  return detail::over_field("SU", size, over, options);
}

/// GO(sign, size, q), SO(sign, size, q) and Omega(sign, size, q).
inline Distribution<IntegerMatrix> orthogonal(FormSign sign, std::int64_t size,
                                              const FieldOrder& over, const Options& options = {}) {
  return detail::over_field("GO", size, over, options, sign);
}
inline Distribution<IntegerMatrix> special_orthogonal(FormSign sign, std::int64_t size,
                                                      const FieldOrder& over,
                                                      const Options& options = {}) {
  return detail::over_field("SO", size, over, options, sign);
}
inline Distribution<IntegerMatrix> omega(FormSign sign, std::int64_t size, const FieldOrder& over,
                                         const Options& options = {}) {
  return detail::over_field("Omega", size, over, options, sign);
}

/// PGL, PSL, PSp and PSU, with one fixed matrix for each class.
inline Distribution<IntegerMatrix> projective_general_linear(std::int64_t size,
                                                             const FieldOrder& over,
                                                             const Options& options = {}) {
  return detail::over_field("PGL", size, over, options);
}
inline Distribution<IntegerMatrix> projective_special_linear(std::int64_t size,
                                                             const FieldOrder& over,
                                                             const Options& options = {}) {
  return detail::over_field("PSL", size, over, options);
}
inline Distribution<IntegerMatrix> projective_symplectic(std::int64_t size, const FieldOrder& over,
                                                         const Options& options = {}) {
  return detail::over_field("PSp", size, over, options);
}
inline Distribution<IntegerMatrix> projective_special_unitary(std::int64_t size,
                                                              const FieldOrder& over,
                                                              const Options& options = {}) {
  return detail::over_field("PSU", size, over, options);
}

/// Mat(size, q): all matrices, singular ones too.
inline Distribution<IntegerMatrix> matrices(std::int64_t size, const FieldOrder& over,
                                            const Options& options = {}) {
  return detail::over_field("Mat", size, over, options);
}

}  // namespace matpick
