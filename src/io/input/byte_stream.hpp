// Bytes from a file, standard input or memory, read piece by piece.
#pragma once

#include <cstddef>
#include <cstdio>
#include <memory>
#include <string>
#include <string_view>

namespace matpick {

class ByteStream {
 public:
  /// "-" is standard input. Throws if the file cannot be opened.
  static ByteStream open(const std::string& path);
  /// The bytes must outlive the stream.
  static ByteStream of(std::string_view bytes, std::string_view name);

  /// What messages call the source.
  [[nodiscard]] const std::string& name() const { return name_; }

  /// The next `count` bytes, or all that are left. Valid until the next call of peek().
  std::string_view peek(std::size_t count);
  /// Requires that peek() has shown them.
  void skip(std::size_t count) { used_ += count; }

 private:
  ByteStream() = default;
  void refill(std::size_t count);

  std::string name_;
  std::shared_ptr<std::FILE> file_;
  std::string buffer_;
  std::string_view memory_;
  std::size_t used_ = 0;
};

}  // namespace matpick
