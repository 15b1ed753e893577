// Plain decimal numbers, read quickly and with the number of their digits.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "core/arithmetic/arb_real.hpp"

namespace matpick {

/// These digits tell any two doubles apart, and the last of them is not sure.
inline constexpr long double_digits = 17;

/// How finely numbers are written. Both are 0 for a whole number such as 12 or 12.0.
struct WrittenDigits {
  long significant = 0;
  std::optional<long> last_place{};  ///< The power of ten of the last digit.

  static WrittenDigits of_double(double value);

  /// Keeps the finer of the two in each respect.
  void include(const WrittenDigits& other);
};

struct Decimal {
  std::string text{};  ///< As C reads it, without a plus sign.
  WrittenDigits digits{};

  /// Reads a signed number from the start of `rest` and removes it. The exponent may be written as
  /// e-7, D-7, E-7 after a space, *^-7 or *10^(-7).
  static std::optional<Decimal> take(std::string_view& rest);

  /// Infinite or zero outside the range of doubles.
  [[nodiscard]] double to_double() const;
  [[nodiscard]] ArbReal to_ball(Precision precision) const;
};

/// The finest digits among the numbers in a stretch of text.
WrittenDigits digits_in(std::string_view text);

}  // namespace matpick
