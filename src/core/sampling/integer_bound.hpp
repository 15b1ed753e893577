// A bound on integer vectors and matrices.
#pragma once

#include <gmpxx.h>

namespace matpick {

struct IntegerBound {
  enum class Kind { ball, box };

  Kind kind = Kind::ball;
  /// For a ball, the bound on the sum of squares; for a box, on each entry. Not negative.
  mpz_class limit{};

  [[nodiscard]] bool is_box() const { return kind == Kind::box; }
  /// The largest absolute value that an entry can have.
  [[nodiscard]] mpz_class largest_entry() const {
    return is_box() ? limit : mpz_class(sqrt(limit));
  }
};

}  // namespace matpick
