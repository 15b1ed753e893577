// The tree of entries and lists that a text is parsed into.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "io/input/text_reader.hpp"

namespace matpick {

inline constexpr std::size_t max_list_nesting = 32;

/// An entry, or a list of nodes.
struct Node {
  enum class Kind : char {
    entry,
    list,   ///< In square or curly brackets, or one of GP's rows.
    tuple,  ///< In round brackets.
    line,   ///< A line of entries outside any bracket.
  };

  Kind kind = Kind::entry;
  /// What stands between it and the node before it: one of , ; \t \n, a space, or 0.
  char separator = '\0';
  bool constructed = false;  ///< An argument of Matrix(…) or the like, which may be a flat list.
  Position position{};
  std::string text{};
  std::vector<Node> items{};

  [[nodiscard]] bool is_entry() const { return kind == Kind::entry; }
  /// Whether it is a list of entries and nothing else.
  [[nodiscard]] bool is_flat() const;
  /// Whether it is a row as Sage, GP and NumPy print one: [1 2].
  [[nodiscard]] bool is_printed_row() const;
};

/// Joins what white space split but commas did not: `1 -2*I`, and Mathematica's `2 Sqrt[3]`.
void join_between_commas(Node& row);

/// Tidies a line of a table. Where semicolons, tabs or spaces separate its fields, a comma between
/// digits is a decimal comma. NumPy's `1. +2.j` becomes one entry.
void join_split_numbers(Node& row);

}  // namespace matpick
