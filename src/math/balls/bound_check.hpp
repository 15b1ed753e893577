// The exact test of a vector against an IntegerBound, quick at every size.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "core/arithmetic/integer.hpp"
#include "core/arithmetic/limbs.hpp"
#include "core/sampling/integer_bound.hpp"

namespace matpick {

/// What a bound of that kind limits: the sum of the squares, or the largest absolute value.
Integer size_under(IntegerBound::Kind kind, std::span<const Integer> entries);
bool is_within(const IntegerBound& bound, std::span<const Integer> entries);

/// The same test, prepared for many vectors.
class BoundCheck {
 public:
  explicit BoundCheck(IntegerBound bound);

  [[nodiscard]] const IntegerBound& bound() const { return bound_; }
  /// The number of bits of the largest possible entry.
  [[nodiscard]] std::size_t entry_bits() const { return entry_bits_; }
  /// The bound's limit for entries divided by 2^entry_bits(), to 52 bits.
  [[nodiscard]] double scaled_limit() const { return scaled_limit_; }

  /// Requires entry_bits() ≤ 63.
  [[nodiscard]] bool holds(std::span<const std::int64_t> entries) const {
    Uint128 size = 0;
    for (const std::int64_t entry : entries) {
      const Int128 x = entry;
      size = bound_.is_box() ? (x < 0 ? -x : x) : size + x * x;
      if (size > limb_limit_) return false;
    }
    return true;
  }
  /// Requires entry_bits() ≤ 126.
  [[nodiscard]] bool holds(std::span<const Int128> entries) const;
  [[nodiscard]] bool holds(std::span<const mpz_class> entries) const;

 private:
  template <typename Int, typename Scale>
  bool holds_by_filter(std::span<const Int> entries, const Scale& scaled) const;

  IntegerBound bound_;
  std::size_t entry_bits_;
  Uint128 limb_limit_;
  double scaled_limit_;
  double unit_;  ///< 2^−entry_bits.
};

}  // namespace matpick
