// Decodes a stream of text, and keeps track of line and column.
//
// UTF-8, UTF-16 and UTF-32 are told apart by a byte-order mark or by their zero bytes. What comes
// out is UTF-8 in which every line ends in \n, and typographic signs, spaces and quotes are ASCII.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "io/input/byte_stream.hpp"

namespace matpick {

/// Both count from 1; a column counts characters.
struct Position {
  std::size_t line = 1;
  std::size_t column = 1;
};

class TextReader {
 public:
  /// Throws for archives and other files that are not text.
  explicit TextReader(ByteStream& bytes);

  /// The byte that far ahead, or 0 at the end of the text.
  char peek(std::size_t ahead = 0) {
    return at_ + ahead < text_.size() || decode_until(ahead + 1) ? text_[at_ + ahead] : '\0';
  }
  /// Up to `count` bytes, valid until the next call.
  std::string_view ahead(std::size_t count);
  bool looking_at(std::string_view text) { return ahead(text.size()) == text; }

  /// Consumes one byte, unless the text has ended.
  char take() {
    const char c = peek();
    if (c == '\0') return c;
    ++at_;
    if (c == '\n') {
      position_ = {position_.line + 1, 1};
    } else if ((c & 0xC0) != 0x80) {
      ++position_.column;
    }
    return c;
  }
  void skip(std::size_t count) {
    for (; count > 0; --count) take();
  }

  [[nodiscard]] Position position() const { return position_; }
  /// "knot.gens, line 3".
  [[nodiscard]] std::string place(Position position) const;
  /// Throws "knot.gens, line 3, column 7: message".
  [[noreturn]] void fail(Position position, const std::string& message) const;

 private:
  bool decode_until(std::size_t count);
  std::size_t decode_one(std::string_view bytes);
  void append(char32_t code);

  ByteStream& bytes_;
  std::size_t unit_ = 1;  ///< Bytes in a code unit.
  bool big_endian_ = false;
  bool after_return_ = false;
  std::string text_;
  std::size_t at_ = 0;
  Position position_;
};

}  // namespace matpick
