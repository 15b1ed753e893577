// Square matrices read from a user's file or script. docs/input.md lists the spellings.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "core/arithmetic/expression.hpp"
#include "matpick/layout.hpp"

namespace matpick {

/// Limits of a generator file.
inline constexpr std::size_t max_matrix_file_bytes = std::size_t{16} << 20;
inline constexpr std::size_t max_matrix_file_lines = 1'000'000;
inline constexpr std::size_t max_matrix_file_entries = 1'000'000;

struct InputMatrix {
  std::size_t size = 0;
  std::vector<Expression> entries{};  ///< Row by row. A pair [re, im] becomes re + im·i.
  std::string place{};                ///< Where it begins, for messages: "knot.gens, line 3".

  [[nodiscard]] const Expression& operator()(std::size_t i, std::size_t j) const {
    return entries[i * size + j];
  }
};

/// The bytes of a file; "-" is standard input. Throws if it is unreadable or past the size limit.
std::string read_file(const std::string& path);

/// One or more square matrices of one size from bytes in UTF-8 or UTF-16. SnapPy's format gives
/// complex 2×2 or real 4×4 matrices. Errors name `source`, the line and the column.
/// With a `field`, entries such as Z(4)^2, Mod(3,7) and a^2+1 become the integers that code them.
std::vector<InputMatrix> parse_matrices(std::string_view bytes, std::string_view source,
                                        const FiniteField* field = nullptr);

/// Exactly one square matrix, such as [[2,1],[1,3]], [2,1;1,3] or 2 1; 1 3. `source` is "--point".
InputMatrix parse_matrix(std::string_view text, std::string_view source);

}  // namespace matpick
