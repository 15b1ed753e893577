#include "audit/statistics/spectrum.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <numeric>

#include "audit/statistics/symmetry.hpp"
#include "core/arithmetic/blas.hpp"
#include "core/arithmetic/blas_room.hpp"

extern "C" {
void dsyev_(const char* job, const char* triangle, const blasint* n, double* matrix,
            const blasint* stride, double* values, double* work, const blasint* room, blasint* info,
            std::size_t job_length, std::size_t triangle_length);
void dgeev_(const char* left_job, const char* right_job, const blasint* n, double* matrix,
            const blasint* stride, double* real, double* imaginary, double* left,
            const blasint* left_stride, double* right, const blasint* right_stride, double* work,
            const blasint* room, blasint* info, std::size_t left_length, std::size_t right_length);
}

namespace matpick::auditing {
namespace {

/// The same for A and −A up to sign, rounding and all.
std::vector<std::complex<double>> eigenvalues_of(std::vector<double> x, std::size_t size) {
  const auto leading = std::ranges::find_if(x, [](double value) { return value != 0; });
  const double sign = leading != x.end() && *leading < 0 ? -1 : 1;
  for (double& value : x) value = sign * value + 0.0;
  const BlasLock turn;
  const auto n = static_cast<blasint>(size);
  const blasint room = 4 * n;
  std::vector<double> out(2 * size + room);
  blasint info = 0;
  dgeev_("N", "N", &n, x.data(), &n, out.data(), &out[size], nullptr, &n, nullptr, &n,
         &out[2 * size], &room, &info, 1, 1);
  std::vector<std::complex<double>> values(size);
  for (std::size_t k = 0; k < size; ++k) values[k] = {out[k], out[size + k]};
  return values;
}

std::vector<double> with_rows_reversed(const std::vector<double>& x, std::size_t size) {
  std::vector<double> result(x.size());
  for (std::size_t i = 0; i < size; ++i) {
    const bool negated = size % 2 == 0 ? 2 * i >= size : 2 * i + 1 == size && i % 2 == 1;
    for (std::size_t j = 0; j < size; ++j) {
      result[i * size + j] = (negated ? -1 : 1) * x[(size - 1 - i) * size + j];
    }
  }
  return result;
}

}  // namespace

double trace_of(const std::vector<double>& x, std::size_t size) {
  double sum = 0;
  for (std::size_t k = 0; k < size; ++k) sum += x[k * (size + 1)];
  return sum;
}

double trace_of_square(const std::vector<double>& x, std::size_t size) {
  double sum = 0;
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t j = 0; j < size; ++j) sum += x[i * size + j] * x[j * size + i];
  }
  return sum;
}

double squared_norm_of(const std::vector<double>& x) {
  return std::inner_product(x.begin(), x.end(), x.begin(), 0.0);
}

std::vector<double> singular_shares(const std::vector<double>& x, std::size_t size) {
  const BlasLock turn;
  const auto n = static_cast<blasint>(size);
  const blasint room = 3 * n;
  std::vector<double> gram(size * size);
  std::vector<double> values(size + room);
  cblas_dsyrk(CblasColMajor, CblasUpper, CblasTrans, n, n, 1 / squared_norm_of(x), x.data(), n, 0,
              gram.data(), n);
  blasint info = 0;
  dsyev_("N", "U", &n, gram.data(), &n, values.data(), &values[size], &room, &info, 1, 1);
  values.resize(size);
  return values;
}

void add_spectrum_symmetry(NullModel& model, std::size_t size) {
  constexpr std::size_t largest_for_eigenvalues = 32;
  const auto add = [&](double (*function)(const std::vector<double>&, std::size_t)) {
    add_contrast(model, "spectrum", [=](const std::vector<double>& x) {
      return function(x, size) - function(with_rows_reversed(x, size), size);
    });
  };
  add([](const std::vector<double>& x, std::size_t n) { return std::abs(trace_of(x, n)); });
  if (size == 2) return;
  add(trace_of_square);
  if (size > largest_for_eigenvalues) return;
  add([](const std::vector<double>& x, std::size_t n) {
    double radius = 0;
    for (const auto value : eigenvalues_of(x, n)) radius = std::max(radius, std::abs(value));
    return radius;
  });
  add([](const std::vector<double>& x, std::size_t n) {
    const auto is_real = [](std::complex<double> value) { return value.imag() == 0; };
    return static_cast<double>(std::ranges::count_if(eigenvalues_of(x, n), is_real));
  });
}

}  // namespace matpick::auditing
