#include "core/base/json.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>

#include "core/base/text.hpp"

namespace matpick {
namespace {

/// The length of the well-formed UTF-8 character that begins the text, or 0.
std::size_t character_length(std::string_view text) {
  const auto byte = [&](std::size_t k) { return static_cast<unsigned char>(text[k]); };
  const int length = std::countl_one(byte(0));
  if (length == 0) return 1;
  if (length == 1 || length > 4 || text.size() < static_cast<std::size_t>(length)) return 0;
  std::uint32_t code = byte(0) & (0x7FU >> length);
  for (int k = 1; k < length; ++k) {
    if (byte(k) >> 6 != 2) return 0;
    code = code << 6 | (byte(k) & 0x3FU);
  }
  const std::uint32_t least = length == 2 ? 0x80 : length == 3 ? 0x800 : 0x10000;
  const bool is_surrogate = code >= 0xD800 && code < 0xE000;
  return code >= least && code <= 0x10FFFF && !is_surrogate ? length : 0;
}

}  // namespace

std::string json_string(std::string_view text) {
  constexpr std::string_view escaped = "\"\\\b\f\n\r\t";
  std::string result = "\"";
  while (!text.empty()) {
    const std::size_t length = character_length(text);
    if (length == 0) {
      result += "\uFFFD";
    } else if (const std::size_t k = escaped.find(text[0]); k != std::string_view::npos) {
      result += {'\\', "\"\\bfnrt"[k]};
    } else if (length == 1 && text[0] < ' ') {
      result += {'\\', 'u', '0', '0', "01"[text[0] / 16], "0123456789abcdef"[text[0] % 16]};
    } else {
      result += text.substr(0, length);
    }
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return result + '"';
}

std::string json_number(double value) {
  if (!std::isfinite(value)) return "null";
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.begin(), text.end(), value).ptr};
}

std::string json_array(const std::vector<std::string>& items) {
  return "[" + joined(items, ",") + "]";
}

std::string json_object(const JsonMembers& members) {
  std::string result = "{";
  for (const auto& [key, value] : members) {
    result.append(result.size() > 1 ? ", " : "")
        .append(json_string(key))
        .append(": ")
        .append(value);
  }
  return result + "}";
}

std::string json_integer(const mpz_class& value) { return value.get_str(); }

std::string json_rational(const mpq_class& value) {
  return value.get_den() == 1 ? value.get_str() : '"' + value.get_str() + '"';
}

std::string json_word(const Word& word) {
  return json_array(word, [](const Letter& letter) {
    return '[' + std::to_string(letter.generator) + ',' + letter.exponent.get_str() + ']';
  });
}

std::string json_matrix(const IntegerMatrix& matrix) { return json_matrix(matrix, json_integer); }

}  // namespace matpick
