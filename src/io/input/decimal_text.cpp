#include "io/input/decimal_text.hpp"

#include <algorithm>
#include <cmath>

#include "core/base/double_text.hpp"
#include "core/base/text.hpp"

namespace matpick {
namespace {

std::string_view take_digits(std::string_view& rest) {
  const std::string_view digits =
      rest.substr(0, std::find_if_not(rest.begin(), rest.end(), is_digit) - rest.begin());
  rest.remove_prefix(digits.size());
  return digits;
}

std::optional<long> take_exponent(std::string_view& rest) {
  constexpr std::size_t most_digits = 12;
  if (rest.empty()) return std::nullopt;
  for (const std::string_view mark : {"e", "E", "D", " E", "*^", "*10^("}) {
    if (!rest.starts_with(mark)) continue;
    std::string_view tail = rest.substr(mark.size());
    const bool negative = tail.starts_with('-');
    if (negative || tail.starts_with('+')) tail.remove_prefix(1);
    const std::string_view digits = take_digits(tail);
    if (digits.empty() || digits.size() > most_digits) break;
    if (mark.ends_with('(') && !tail.starts_with(')')) break;
    rest = tail.substr(mark.ends_with('(') ? 1 : 0);
    const long value = std::stol(std::string(digits));
    return negative ? -value : value;
  }
  return std::nullopt;
}

}  // namespace

void WrittenDigits::include(const WrittenDigits& other) {
  significant = std::max(significant, other.significant);
  if (other.last_place && (!last_place || *other.last_place < *last_place)) {
    last_place = other.last_place;
  }
}

WrittenDigits WrittenDigits::of_double(double value) {
  // From 1e15 on, a double may be whole only because it has no room for a fraction.
  const bool is_whole = value == std::floor(value) && std::abs(value) < 1e15;
  return {is_whole ? 0 : double_digits - 1};
}

std::optional<Decimal> Decimal::take(std::string_view& rest) {
  std::string_view tail = rest;
  Decimal result;
  if (tail.starts_with('-')) result.text = "-";
  if (tail.starts_with('-') || tail.starts_with('+')) tail = trimmed(tail.substr(1));
  const std::string_view whole = take_digits(tail);
  std::string_view fraction;
  if (tail.starts_with('.')) {
    tail.remove_prefix(1);
    fraction = take_digits(tail);
  }
  if (whole.empty() && fraction.empty()) return std::nullopt;
  if (tail.starts_with('`')) {  // Mathematica's mark of precision.
    tail.remove_prefix(std::min(tail.find_first_not_of("`.0123456789"), tail.size()));
  }
  const std::optional<long> exponent = take_exponent(tail);
  rest = tail;

  result.text.reserve(whole.size() + fraction.size() + 12);
  result.text.append(whole.empty() ? "0" : whole);
  if (!fraction.empty()) result.text.append(".").append(fraction);
  const std::size_t first = result.text.find_first_not_of("-0.");
  if (first != std::string::npos && (exponent || (!fraction.empty() && fraction != "0"))) {
    const bool has_point = result.text.find('.', first) != std::string::npos;
    const long marks = (has_point ? 1 : 0) + (fraction == "0" ? 1 : 0);  // ".0" only marks a real.
    result.digits = {static_cast<long>(result.text.size() - first) - marks,
                     exponent.value_or(0) - static_cast<long>(fraction.size())};
  } else if (fraction == "0") {
    result.digits = WrittenDigits::of_double(result.to_double());
  }
  if (exponent) result.text.append("e").append(std::to_string(*exponent));
  return result;
}

double Decimal::to_double() const { return double_from_text(text); }

ArbReal Decimal::to_ball(Precision precision) const {
  ArbReal result(0, std::max(precision, precision_for_digits(text.size())));
  arb_set_str(result.get(), text.c_str(), result.precision());
  return result;
}

WrittenDigits digits_in(std::string_view text) {
  WrittenDigits finest;
  while (!text.empty()) {
    const std::optional<Decimal> number = is_digit(text[0]) ? Decimal::take(text) : std::nullopt;
    if (number) {
      finest.include(number->digits);
    } else {
      text.remove_prefix(1);
    }
  }
  return finest;
}

}  // namespace matpick
