// What the tests of SL(n) and Sp(2n) compare with. None of it uses the samplers' code.
#pragma once

#include <gtest/gtest.h>

#include <cmath>
#include <functional>
#include <vector>

#include "core/random/gaussian.hpp"
#include "matpick/sample.hpp"
#include "support/matrices.hpp"
#include "support/sampling.hpp"

namespace matpick::test {

template <typename T>
Matrix<T> form_matrix(std::size_t size, bool antidiagonal = false) {
  Matrix<T> form(size, size);
  for (std::size_t i = 0; i < size / 2; ++i) {
    const std::size_t partner = antidiagonal ? size - 1 - i : size / 2 + i;
    form(i, partner) = 1;
    form(partner, i) = -1;
  }
  return form;
}

inline bool keeps_form(const IntegerMatrix& a, bool antidiagonal = false) {
  const auto form = form_matrix<mpz_class>(a.rows(), antidiagonal);
  return a * form * a.transposed() == form;
}

/// Every matrix within the bound that has no zero row and whose rows all pass `fits`, which sees
/// the rows so far.
inline std::vector<Key> brute_force(std::size_t size, std::int64_t norm2,
                                    const std::function<bool(const Key&)>& fits) {
  std::vector<Key> all;
  Key entries;
  const std::function<void(std::int64_t, std::int64_t)> extend = [&](auto room, auto in_row) {
    if (!entries.empty() && entries.size() % size == 0) {
      if (in_row == 0 || !fits(entries)) return;
      if (entries.size() == size * size) return all.push_back(entries);
      in_row = 0;
    }
    const auto later_rows = static_cast<std::int64_t>(size - 1 - entries.size() / size);
    const auto reach = static_cast<std::int64_t>(std::sqrt(static_cast<double>(room - later_rows)));
    for (std::int64_t x = -reach; x <= reach; ++x) {
      entries.push_back(x);
      extend(room - x * x, in_row + x * x);
      entries.pop_back();
    }
  };
  extend(norm2, 0);
  return all;
}

inline std::vector<Key> symplectic_ball(std::size_t size, std::int64_t norm2) {
  return brute_force(size, norm2, [size](const Key& a) {
    const std::size_t half = size / 2;
    const std::size_t j = a.size() / size - 1;
    for (std::size_t i = 0; i < j; ++i) {
      std::int64_t product = 0;
      for (std::size_t k = 0; k < half; ++k) {
        product +=
            a[i * size + k] * a[j * size + half + k] - a[i * size + half + k] * a[j * size + k];
      }
      if (product != (j == i + half ? 1 : 0)) return false;
    }
    return true;
  });
}

inline Matrix<double> real_matrix_at(const Batch& batch, std::size_t sample) {
  Matrix<double> a(batch.layout.rows, batch.layout.columns);
  for (std::size_t i = 0; i < a.entries().size(); ++i) a.entries()[i] = batch.real(sample, i);
  return a;
}

inline double squares(const Matrix<double>& a) {
  double sum = 0;
  for (const double x : a.entries()) sum += x * x;
  return sum;
}

using Statistic = double (*)(const Matrix<double>&);

/// Rounded, so that matrices of one double coset tie.
inline double singular_value_spread(const Matrix<double>& a) {
  return std::round(squares(a * a.transposed()) / (squares(a) * squares(a)) * 1e9);
}
inline double corner_share(const Matrix<double>& a) { return a(0, 0) / std::sqrt(squares(a)); }
inline double last_row_share(const Matrix<double>& a) {
  double sum = 0;
  for (std::size_t j = 0; j < a.columns(); ++j) sum += std::pow(a(a.rows() - 1, j), 2);
  return sum / squares(a);
}

inline std::vector<double> values_of(const Batch& batch, Statistic statistic) {
  std::vector<double> values;
  for (std::size_t k = 0; k < batch.count; ++k)
    values.push_back(statistic(real_matrix_at(batch, k)));
  return values;
}

/// The least p-value of some two-sample tests.
inline double agreement(const Batch& a, const Batch& b) {
  double least = 1;
  for (const Statistic statistic : {squares, singular_value_spread, corner_share, last_row_share}) {
    least = std::min(least, same_law(values_of(a, statistic), values_of(b, statistic)));
  }
  return least;
}

/// The least p-value of the limit laws: (‖A‖/X)^(rank·(rank + 1)) is uniform, and the `rank` large
/// singular values are, up to scale, those of a Gaussian matrix with one more column than rows.
inline double limit_laws(const Batch& batch, std::size_t rank, double norm) {
  std::vector<double> radii = values_of(batch, squares);
  for (double& x : radii)
    x = std::pow(x / (norm * norm), static_cast<double>(rank * (rank + 1)) / 2);
  std::vector<double> spreads;
  Matrix<double> gaussian(rank, rank + 1);
  BitSource source(99, 0);
  while (spreads.size() < 10'000) {
    fill_gaussian(source, gaussian.entries());
    spreads.push_back(singular_value_spread(gaussian));
  }
  return std::min(uniform_on_unit_interval(radii),
                  rank == 1 ? 1 : same_law(spreads, values_of(batch, singular_value_spread)));
}

inline void expect_members(const Batch& batch, const mpz_class& norm2, bool symplectic) {
  for (std::size_t k = 0; k < batch.count; ++k) {
    const IntegerMatrix a = matrix_at(batch, k);
    ASSERT_TRUE(symplectic ? keeps_form(a) : determinant(a) == 1) << "sample " << k;
    ASSERT_LE(norm_squared(a), norm2) << "sample " << k;
  }
}

inline mpz_class ten_to(unsigned exponent) {
  mpz_class result;
  mpz_ui_pow_ui(result.get_mpz_t(), 10, exponent);
  return result;
}

inline Batch draw_from(const Sampler& sampler, std::size_t count) {
  return sample(sampler, {.seed = 1, .count = count, .threads = 1});
}

}  // namespace matpick::test

#define EXPECT_MENTIONS(text, part) EXPECT_PRED_FORMAT2(testing::IsSubstring, part, text)
