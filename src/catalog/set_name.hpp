// The name of a set, parsed.
#pragma once

#include <gmpxx.h>

#include <string>
#include <string_view>
#include <vector>

namespace matpick {

struct SetName {
  /// The name in lower case with # for each number, and the rings as Z, Q and R: "sl(#,Z)",
  /// "sp(#,#)", "z^#", "gamma0(#)", "h2". A field, however it is written, is its order.
  std::string pattern{};
  std::vector<mpz_class> numbers{};  ///< The numbers in order; none is negative.

  static SetName parse(std::string_view text);
};

}  // namespace matpick
