#include "matpick/number.hpp"

#include <array>
#include <charconv>

namespace matpick {

std::string Number::shortest_decimal(double value) {
  std::array<char, 32> text{};
  char* end = text.data() + text.size();
  return {text.data(), std::to_chars(text.data(), end, value, std::chars_format::scientific).ptr};
}

}  // namespace matpick
