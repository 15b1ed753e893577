#pragma once

#include <gmpxx.h>

#include <concepts>
#include <string>
#include <string_view>
#include <utility>

namespace matpick {

/// An exact number, kept as text: "1e100", "15/2" or "sqrt(50)". It is a std::string, and a number
/// that is assigned to it becomes its digits.
class Number : public std::string {
 public:
  using std::string::string;
  Number() = default;
  Number(std::string text) : std::string(std::move(text)) {}
  Number(std::string_view text) : std::string(text) {}
  Number(const char* text) : std::string(text) {}

  /// A plain `char` is a character, as it is for any string.
  template <std::integral T>
  Number(T value) {
    if constexpr (std::same_as<T, char>) {
      push_back(value);
    } else if constexpr (sizeof(T) <= sizeof(long long)) {
      assign(std::to_string(value));
    } else {
      const mpz_class high = static_cast<long>(value >> 96);
      const mpz_class middle = static_cast<unsigned long>(value >> 32);
      assign(mpz_class((high << 96) + (middle << 32) + static_cast<unsigned>(value)).get_str());
    }
  }

  /// The shortest decimal that rounds to the double, so that 1e30 means 10^30.
  template <std::floating_point T>
  Number(T value) : std::string(shortest_decimal(static_cast<double>(value))) {}

  /// An mpz_class or mpq_class, or an expression in them.
  template <typename T, typename U>
  Number(const __gmp_expr<T, U>& value) : std::string(mpq_class(value).get_str()) {}

 private:
  static std::string shortest_decimal(double value);
};

}  // namespace matpick
