// The name of a set, parsed.
#pragma once

#include <gmpxx.h>

#include <string>
#include <string_view>
#include <vector>

namespace matpick {

struct SetName {
  /// The name in lower case with # for each number, and the rings as Z, Q and R: "sl(#,Z)",
  /// "sp(#,#)", "z^#", "gamma0(#)", "h2". A field, however it is written, is its order. The other
  /// rings are Z/# and O#, the integers of Q(√−d).
  std::string pattern{};
  std::vector<mpz_class> numbers{};  ///< The numbers in order; none is negative.
  /// Whether the spelling shows that the last number is the order of a field, as GF(4) and 2^2 do.
  bool spells_field = false;

  static SetName parse(std::string_view text);
};

}  // namespace matpick
