// The tokens that all of our readers share: white space, comments and entries.
#pragma once

#include <cstddef>
#include <string>

#include "io/input/text_reader.hpp"

namespace matpick {

/// The most characters in one entry.
inline constexpr std::size_t max_entry_length = 4'000'000;

class Scanner : public TextReader {
 public:
  using TextReader::TextReader;

  /// Skips spaces and the comments of GAP, GP, Sage, Magma and Mathematica, but no end of a line.
  /// Returns '\t' if it passed a tab, else ' ' if it passed anything, else 0.
  char skip_blanks();
  /// Skips ends of lines too.
  void skip_space();
  /// Consumes the rest of the line, without its end, and returns how it begins.
  std::string rest_of_line();

  /// Reads an entry: a string in quotes, or an expression. White space ends an expression unless
  /// an operator spans it, so `1 - 2` is one entry and `1 -2` are two. It may span lines only if
  /// it is `enclosed` in a list.
  std::string entry(bool enclosed);

  /// Whether the round bracket ahead opens a list, as in (1, 2), and not an expression.
  bool at_tuple();
  /// From now on (1,2)(3,4) is one entry, a permutation, unless it holds a 0.
  void read_cycles() { cycles_ = true; }
  [[nodiscard]] bool reads_cycles() const { return cycles_; }

 private:
  bool skip_comment();
  std::string quoted_entry();
  bool continues_cycles(const std::string& text, bool enclosed);
  bool continues_after_space(const std::string& text, bool enclosed);

  bool cycles_ = false;
};

}  // namespace matpick
