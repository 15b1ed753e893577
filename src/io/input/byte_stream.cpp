#include "io/input/byte_stream.hpp"

#include <algorithm>
#include <cerrno>
#include <system_error>

#include "matpick/error.hpp"
#include "matpick/monitor.hpp"

namespace matpick {
namespace {

std::string on_one_line(std::string_view name) {
  std::string result(name);
  std::replace_if(
      result.begin(), result.end(), [](unsigned char c) { return c < ' '; }, '?');
  return result;
}

[[noreturn]] void fail_to_read(const std::string& name, int code) {
  throw Error("cannot read " + name + ": " + std::generic_category().message(code));
}

}  // namespace

ByteStream ByteStream::open(const std::string& path) {
  ByteStream stream;
  if (path == "-") {
    stream.name_ = "standard input";
    stream.file_.reset(stdin, [](std::FILE*) {});
    return stream;
  }
  stream.name_ = path.empty() ? "a file without a name" : on_one_line(path);
  std::FILE* file = std::fopen(path.c_str(), "rb");
  if (file == nullptr) fail_to_read(stream.name_, errno);
  stream.file_.reset(file, [](std::FILE* opened) { std::fclose(opened); });
  return stream;
}

ByteStream ByteStream::of(std::string_view bytes, std::string_view name) {
  ByteStream stream;
  stream.name_ = on_one_line(name);
  stream.memory_ = bytes;
  return stream;
}

std::string_view ByteStream::peek(std::size_t count) {
  if (!file_) return memory_.substr(used_, count);
  if (buffer_.size() - used_ < count) refill(count);
  return std::string_view(buffer_).substr(used_, count);
}

void ByteStream::refill(std::size_t count) {
  constexpr std::size_t piece = std::size_t{1} << 16;
  buffer_.erase(0, used_);
  used_ = 0;
  while (buffer_.size() < count && std::feof(file_.get()) == 0) {
    check_cancelled();
    const std::size_t kept = buffer_.size();
    buffer_.resize(kept + piece);
    buffer_.resize(kept + std::fread(buffer_.data() + kept, 1, piece, file_.get()));
    if (std::ferror(file_.get()) == 0) continue;
    if (errno != EINTR) fail_to_read(name_, errno);
    std::clearerr(file_.get());
  }
}

}  // namespace matpick
