// The bridge from a Matrix of balls to Arb's linear algebra.
#pragma once

#include <algorithm>

#include "core/arithmetic/arb_real.hpp"
#include "matpick/matrix.hpp"

#include MATPICK_ARB_HEADER(arb_mat.h)

namespace matpick {

/// Owns an arb_mat with the value of a matrix, and remembers its highest precision.
class ArbMatrix {
 public:
  explicit ArbMatrix(const Matrix<ArbReal>& matrix) {
    arb_mat_init(value_, static_cast<slong>(matrix.rows()), static_cast<slong>(matrix.columns()));
    for (std::size_t i = 0; i < matrix.rows(); ++i) {
      for (std::size_t j = 0; j < matrix.columns(); ++j) {
        arb_set(arb_mat_entry(value_, i, j), matrix(i, j).get());
        precision_ = std::max(precision_, matrix(i, j).precision());
      }
    }
  }
  ~ArbMatrix() { arb_mat_clear(value_); }
  ArbMatrix(const ArbMatrix&) = delete;
  ArbMatrix& operator=(const ArbMatrix&) = delete;

  arb_mat_struct* get() { return value_; }
  [[nodiscard]] Precision precision() const { return precision_; }

  [[nodiscard]] Matrix<ArbReal> to_matrix() const {
    Matrix<ArbReal> result(arb_mat_nrows(value_), arb_mat_ncols(value_), ArbReal(0, precision_));
    for (std::size_t i = 0; i < result.rows(); ++i) {
      for (std::size_t j = 0; j < result.columns(); ++j) {
        arb_set(result(i, j).get(), arb_mat_entry(value_, i, j));
      }
    }
    return result;
  }

 private:
  arb_mat_t value_;
  Precision precision_ = 2;
};

}  // namespace matpick
