// Random numbers and matrices, written once for doubles and for balls. Balls hold random reals with
// infinitely many digits: the same bits at a higher precision give more digits of the same ones.
#pragma once

#include <array>
#include <optional>
#include <utility>

#include "core/random/gaussian.hpp"
#include "core/random/lazy_real.hpp"
#include "groups/higher_rank/reals.hpp"

namespace matpick::higher_rank {

class DoubleVariates {
 public:
  using Number = double;
  explicit DoubleVariates(BitSource& source) : source_(source) {}

  static double number(const mpz_class& value) { return value.get_d(); }
  double uniform() { return source_.unit(); }
  double gaussian() {
    if (left_ == 0) fill_gaussian(source_, spare_), left_ = spare_.size();
    return spare_[--left_];
  }

 private:
  BitSource& source_;
  std::array<double, 8> spare_{};
  std::size_t left_ = 0;
};

class BallVariates {
 public:
  using Number = ArbReal;
  BallVariates(BitSource& source, Precision precision) : source_(source), precision_(precision) {}

  [[nodiscard]] ArbReal number(const mpz_class& value) const { return {value, precision_}; }
  ArbReal uniform() { return LazyUniform(source_).ball(precision_); }
  ArbReal gaussian() {
    if (spare_) return *std::exchange(spare_, std::nullopt);
    ArbComplex pair = LazyGaussianPair(source_).ball(precision_);
    spare_ = std::move(pair.im);
    return std::move(pair.re);
  }

 private:
  BitSource& source_;
  Precision precision_;
  std::optional<ArbReal> spare_;
};

/// Runs `attempt(source, precision)` on the same bits at ever higher precision, until it decides.
template <typename Attempt>
auto replay_until_decided(BitSource& source, Precision first, const Attempt& attempt) {
  const BitSource start = source;
  return at_enough_precision(first, [&](Precision precision) {
    source = start;
    return attempt(source, precision);
  });
}

/// For 2 or more degrees of freedom; above 2, by Marsaglia and Tsang's rejection method.
template <typename Variates, typename T = typename Variates::Number>
T chi_square(Variates& random, const mpz_class& degrees) {
  if (degrees == 2) return -2 * log(random.uniform());
  const T centre = (3 * random.number(degrees) - 2) / 6;
  const T spread = 3 * sqrt(centre);
  while (true) {
    const T normal = random.gaussian();
    const T root = 1 + normal / spread;
    if (!is_below(T(0), root)) continue;
    const T cube = root * root * root;
    const T threshold = normal * normal / 2 + centre * (1 - cube + log(cube));
    if (is_below(log(random.uniform()), threshold)) return 2 * centre * cube;
  }
}

/// Bartlett's triangular L, for which L·Lᵀ is Wishart with `degrees` > size degrees of freedom.
template <typename Variates, typename T = typename Variates::Number>
Matrix<T> wishart_factor(Variates& random, std::size_t size, mpz_class degrees) {
  Matrix<T> factor(size, size);
  for (std::size_t i = 0; i < size; ++i, --degrees) {
    check_cancelled();
    for (std::size_t j = 0; j < i; ++j) factor(i, j) = random.gaussian();
    factor(i, i) = sqrt(chi_square(random, degrees));
  }
  return factor;
}

/// A triangular L, for which L·Lᵀ is uniform among positive matrices with at most that trace.
template <typename Variates, typename T = typename Variates::Number>
Matrix<T> uniform_cone_factor(Variates& random, std::size_t size, const T& trace) {
  Matrix<T> factor = wishart_factor(random, size, size + 1);
  const T slack = chi_square(random, 2);
  const T scale = sqrt(trace / (sum_of_squares(factor) + slack));
  for (T& entry : factor.entries()) entry *= scale;
  return factor;
}

/// Haar on O(size), or on U(size / 2) as the symplectic ones among those, by Gram–Schmidt.
template <typename Variates, typename T = typename Variates::Number>
Matrix<T> haar_orthogonal(Variates& random, std::size_t size, bool symplectic) {
  constexpr int passes = std::is_same_v<T, double> ? 2 : 1;  // The second removes rounding.
  const std::size_t drawn = symplectic ? size / 2 : size;
  Matrix<T> k(size, size);
  for (std::size_t i = 0; i < drawn; ++i) {
    check_cancelled();
    T* row = &k(i, 0);
    for (std::size_t c = 0; c < size; ++c) row[c] = random.gaussian();
    for (int pass = 0; pass < passes; ++pass) {
      for (std::size_t j = 0; j < size; ++j) {
        if (j % drawn >= i) continue;
        const T along = -inner_product(row, &k(j, 0), size);
        for (std::size_t c = 0; c < size; ++c) multiply_add(row[c], along, k(j, c));
      }
    }
    const T length = sqrt(inner_product(row, row, size));
    for (std::size_t c = 0; c < size; ++c) row[c] /= length;
    for (std::size_t c = 0; symplectic && c < drawn; ++c) {
      k(drawn + i, c) = -row[drawn + c];
      k(drawn + i, drawn + c) = row[c];
    }
  }
  return k;
}

}  // namespace matpick::higher_rank
