// Haar samples as complex matrices, and LAPACK's eigenvalues of them.
#pragma once

#include <complex>
#include <cstdlib>
#include <string>
#include <vector>

#include "core/arithmetic/blas.hpp"
#include "matpick/batch.hpp"
#include "matpick/matrix.hpp"

extern "C" void zgeev_(const char* left, const char* right, const blasint* size,
                       std::complex<double>* a, const blasint* stride, std::complex<double>* values,
                       std::complex<double>* u, const blasint* u_stride, std::complex<double>* v,
                       const blasint* v_stride, std::complex<double>* work, const blasint* room,
                       double* real_work, blasint* info, std::size_t, std::size_t);

namespace matpick::test {

using Complex = std::complex<double>;
using ComplexMatrix = Matrix<Complex>;

inline std::string group_name(const std::string& family, std::size_t size) {
  return family + "(" + std::to_string(size) + ")";
}

inline std::vector<ComplexMatrix> complex_matrices(const Batch& batch) {
  const std::size_t parts = batch.layout.parts();
  std::vector<ComplexMatrix> all(batch.count, ComplexMatrix(batch.layout.rows, batch.layout.rows));
  for (std::size_t k = 0; k < batch.count; ++k) {
    for (std::size_t e = 0; e < batch.layout.entries(); ++e) {
      all[k].entries()[e] = {batch.real(k, e * parts), parts == 2 ? batch.real(k, 2 * e + 1) : 0};
    }
  }
  return all;
}

inline double largest_difference(const std::vector<Complex>& a, const std::vector<Complex>& b) {
  double largest = 0;
  for (std::size_t i = 0; i < a.size(); ++i) {
    const double difference = std::abs(a[i] - b[i]);
    if (!std::isfinite(difference)) return HUGE_VAL;
    largest = std::max(largest, difference);
  }
  return largest;
}

inline std::vector<Complex> eigenvalues(ComplexMatrix matrix) {
  use_one_blas_thread();
  const auto size = static_cast<blasint>(matrix.rows());
  const blasint room = 4 * size;
  const blasint one = 1;
  blasint info = 0;
  std::vector<Complex> values(size);
  std::vector<Complex> work(room);
  std::vector<double> real_work(room);
  zgeev_("N", "N", &size, matrix.entries().data(), &size, values.data(), work.data(), &one,
         work.data(), &one, work.data(), &room, real_work.data(), &info, 1, 1);
  return values;
}

inline Complex determinant_of(const ComplexMatrix& matrix) {
  Complex product = 1;
  for (const Complex value : eigenvalues(matrix)) product *= value;
  return product;
}

}  // namespace matpick::test
