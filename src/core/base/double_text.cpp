#include "core/base/double_text.hpp"

#include <charconv>
#include <clocale>
#include <cstdlib>
#ifdef __APPLE__
#include <xlocale.h>
#endif

namespace matpick {

double double_from_text(const std::string& text) {
#ifdef __cpp_lib_to_chars  // This is the quicker way, but libc++ lacks it.
  double value = 0;
  if (std::from_chars(text.data(), text.data() + text.size(), value).ec == std::errc()) {
    return value;
  }
#endif
  static auto* const plain = newlocale(LC_ALL_MASK, "C", nullptr);
  return strtod_l(text.c_str(), nullptr, plain);
}

}  // namespace matpick
