// Small pieces of text handling, the same under every locale. Letters are those of ASCII.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace matpick {

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
inline bool is_name_part(char c) { return is_letter(c) || is_digit(c) || c == '_'; }
inline bool is_one_of(char c, std::string_view set) {
  for (const char member : set) {
    if (member == c) return true;
  }
  return false;
}
/// False for empty text.
bool all_digits(std::string_view text);

std::string lower_case(std::string_view text);
std::string_view trimmed(std::string_view text);
/// The name that the text begins with; empty if it does not begin with a letter.
std::string_view leading_name(std::string_view text);

std::string joined(const std::vector<std::string>& items, std::string_view separator);
/// "a, b or c".
std::string one_of(const std::vector<std::string>& choices);

/// A user's text, cut short if it is long and without control characters, for a one-line message.
std::string shortened(std::string_view text);
/// The value to at most 17 significant digits: "0.43", "1.2e-07".
std::string rounded_text(double value, int digits);

}  // namespace matpick
