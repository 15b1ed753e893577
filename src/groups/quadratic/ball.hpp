// The matrices of SL(n,O_d) within a bound on the norm.
#pragma once

#include <cstddef>
#include <cstdint>

#include "catalog/query.hpp"
#include "math/number_fields/quadratic_order.hpp"
#include "matpick/layout.hpp"

namespace matpick::quadratic {

inline constexpr std::size_t max_size = 8;

struct Ball {
  std::size_t size = 2;
  std::int64_t d = 1;
  mpz_class norm2{};

  /// For SL(n,O_d) and Bianchi(d). The bound may leave it empty.
  static Ball of(const Query& query);

  [[nodiscard]] Layout layout() const;
  /// (2·Im ω)², the absolute value of the discriminant.
  [[nodiscard]] long discriminant() const { return -QuadraticOrder<long>(d).discriminant(); }
  /// The number ⌈2 / Im ω⌉ of layers of O_d that cover the unit disc.
  [[nodiscard]] int layers() const { return d == 3 ? 3 : discriminant() < 16 ? 2 : 1; }
  /// log10 of the mean number of trials, for large bounds.
  [[nodiscard]] double log10_trials() const;
};

}  // namespace matpick::quadratic
