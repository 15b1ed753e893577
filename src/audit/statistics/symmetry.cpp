#include "audit/statistics/symmetry.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

namespace matpick::auditing {
namespace {

using Scalars = std::vector<double>;

/// The first two indices, the middle and the last.
std::set<std::size_t> spread_indices(std::size_t count) {
  return {0, std::min<std::size_t>(1, count - 1), count / 2, count - 1};
}

double squares_along(const Scalars& x, std::size_t first, std::size_t step, std::size_t count,
                     std::size_t parts) {
  double sum = 0;
  for (std::size_t k = 0; k < count; ++k) {
    for (std::size_t part = 0; part < parts; ++part) {
      const double value = x[(first + k * step) * parts + part];
      sum += value * value;
    }
  }
  return sum;
}

}  // namespace

void add_contrast(NullModel& model, const std::string& name,
                  std::function<double(const Scalars&)> contrast) {
  const auto value = [contrast = std::move(contrast)](const Observation& seen) {
    const double result = contrast(seen.x);
    return std::abs(result) > 1e-9 + 4 * seen.value_error ? result : no_value;
  };
  model.statistics.push_back({.name = name, .kind = Statistic::Kind::sign, .value = value});
}

void add_vector_symmetries(NullModel& model, std::size_t length) {
  for (const std::size_t k : spread_indices(length)) {
    add_contrast(model, "changing signs", [=](const Scalars& x) { return x[k]; });
    if (k == 0) continue;
    add_contrast(model, "changing signs", [=](const Scalars& x) { return x[0] * x[k]; });
    add_contrast(model, "exchanging entries",
                 [=](const Scalars& x) { return std::abs(x[0]) - std::abs(x[k]); });
  }
}

void add_matrix_symmetries(NullModel& model, std::size_t size, std::size_t parts) {
  const std::size_t n = size;
  const auto at = [=](std::size_t i, std::size_t j) { return (i * n + j) * parts; };
  const auto add_product = [&](std::size_t first, std::size_t second) {
    add_contrast(model, "changing signs", [=](const Scalars& x) { return x[first] * x[second]; });
  };
  std::set<std::size_t> entries = {at(0, n - 1), at(n - 1, 0)};
  for (const std::size_t k : spread_indices(n)) entries.insert(at(k, k));
  for (const std::size_t k : entries) {
    add_contrast(model, "changing signs", [=](const Scalars& x) { return x[k]; });
  }
  add_product(0, at(0, 1));
  add_product(0, at(1, 0));
  if (n > 2) add_product(0, at(1, 1));

  const auto add_difference = [&](const char* name, std::size_t first, std::size_t first_step,
                                  std::size_t second, std::size_t second_step, std::size_t count) {
    add_contrast(model, name, [=](const Scalars& x) {
      return squares_along(x, first, first_step, count, parts) -
             squares_along(x, second, second_step, count, parts);
    });
  };
  const char* exchanging = "exchanging rows or columns";
  for (const std::size_t k : spread_indices(n)) {
    if (k == 0) continue;
    add_difference(exchanging, 0, 1, k * n, 1, n);
    add_difference(exchanging, 0, n, k, n, n);
  }
  add_difference(exchanging, 0, 1, 1, 1, 1);
  add_difference(exchanging, 0, 1, n, 1, 1);
  add_difference("transposing", 0, 1, 0, n, n);
  add_difference("transposing", n - 1, 1, (n - 1) * n, 1, 1);
}

void add_determinant_sign(NullModel& model) {
  model.statistics.push_back({.name = "sign of the determinant",
                              .kind = Statistic::Kind::sign,
                              .value = [](const Observation& seen) { return seen.determinant; }});
}

}  // namespace matpick::auditing
