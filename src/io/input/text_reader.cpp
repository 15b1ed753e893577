#include "io/input/text_reader.hpp"

#include <algorithm>
#include <utility>

#include "matpick/error.hpp"
#include "matpick/monitor.hpp"

namespace matpick {
namespace {

using namespace std::string_view_literals;

constexpr char32_t replacement_character = 0xFFFD;

void refuse_archives(std::string_view head, const std::string& name) {
  for (const std::string_view magic : {"\x1F\x8B"sv, "\xFD\x37zXZ"sv, "\x28\xB5\x2F\xFD"sv}) {
    if (head.starts_with(magic)) {
      throw Error(name + " is compressed; unpack it first, or pipe it in and give - as the file");
    }
  }
  if (head.starts_with("PK\x03\x04") || head.starts_with("\xD0\xCF\x11\xE0")) {
    throw Error(name + " is an archive or a spreadsheet; unpack it, or save it as CSV");
  }
}

bool is_invisible(char32_t code) {
  return code == 0xFEFF || code == 0x1A || code == 0xAD || code == 0x2060 ||
         (code >= 0x200B && code <= 0x200F) || (code >= 0x202A && code <= 0x202E);
}

char32_t plain_form(char32_t code) {
  if (code == '\r' || code == '\f' || code == 0x85 || code == 0x2028 || code == 0x2029) return '\n';
  if (code == 0x2212 || code == 0xFE63 || (code >= 0x2010 && code <= 0x2015)) return '-';
  if (code == 0xA0 || code == 0x202F || code == 0x3000) return ' ';
  if (code >= 0x2000 && code <= 0x200A) return ' ';
  if (code == 0x201C || code == 0x201D) return '"';
  if (code == 0x2018 || code == 0x2019) return '\'';
  if (code == 0xD7 || code == 0xB7 || code == 0x22C5) return '*';
  if (code >= 0xFF01 && code <= 0xFF5E) return code - 0xFEE0;  // Full-width ASCII.
  return code;
}

/// A character and its length. A byte that is not UTF-8 comes from a legacy code page, of which
/// only the no-break space is the same in all.
std::pair<char32_t, std::size_t> read_utf8(std::string_view bytes) {
  const auto lead = static_cast<unsigned char>(bytes[0]);
  if (lead < 0x80) return {lead, 1};
  const std::pair<char32_t, std::size_t> stray{lead == 0xA0 ? ' ' : replacement_character, 1};
  const std::size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  if (lead < 0xC2 || lead > 0xF4 || bytes.size() < length) return stray;
  char32_t code = lead & (0x7FU >> length);
  for (std::size_t k = 1; k < length; ++k) {
    if ((bytes[k] & 0xC0) != 0x80) return stray;
    code = code << 6 | (bytes[k] & 0x3F);
  }
  return {code, length};
}

}  // namespace

TextReader::TextReader(ByteStream& bytes) : bytes_(bytes) {
  const std::string_view head = bytes.peek(8);
  refuse_archives(head, bytes.name());
  const auto zero = [&](std::size_t k) { return k < head.size() && head[k] == '\0'; };
  if ((zero(0) && zero(1)) || (zero(2) && zero(3))) {
    unit_ = 4;
  } else if (zero(0) || zero(1) || head.starts_with("\xFF\xFE") || head.starts_with("\xFE\xFF")) {
    unit_ = 2;
  }
  big_endian_ = zero(0) || head.starts_with("\xFE\xFF");
}

std::string_view TextReader::ahead(std::size_t count) {
  if (at_ + count > text_.size()) decode_until(count);
  return std::string_view(text_).substr(at_, count);
}

std::string TextReader::place(Position position) const {
  return bytes_.name() + ", line " + std::to_string(position.line);
}

void TextReader::fail(Position position, const std::string& message) const {
  throw Error(place(position) + ", column " + std::to_string(position.column) + ": " + message);
}

bool TextReader::decode_until(std::size_t count) {
  constexpr std::size_t piece = std::size_t{1} << 14;
  constexpr std::size_t longest_character = 4;
  while (text_.size() - at_ < count) {
    const std::string_view bytes = bytes_.peek(piece + longest_character);
    if (bytes.empty()) return false;
    check_cancelled();
    text_.erase(0, std::exchange(at_, 0));
    std::size_t used = 0;
    while (used < std::min(piece, bytes.size())) used += decode_one(bytes.substr(used));
    bytes_.skip(used);
  }
  return true;
}

std::size_t TextReader::decode_one(std::string_view bytes) {
  if (unit_ == 1) {
    const auto [code, length] = read_utf8(bytes);
    append(code);
    return length;
  }
  if (bytes.size() < unit_) {
    // A shell that appends a line end adds a single byte.
    append(bytes == "\n" ? '\n' : replacement_character);
    return bytes.size();
  }
  char32_t code = 0;
  for (std::size_t k = 0; k < unit_; ++k) {
    code = code << 8 | static_cast<unsigned char>(bytes[big_endian_ ? k : unit_ - 1 - k]);
  }
  const bool first_of_pair = code >= 0xD800 && code < 0xDC00;
  if (!first_of_pair) append(code);
  return unit_;
}

void TextReader::append(char32_t code) {
  if (std::exchange(after_return_, code == '\r') && code == '\n') return;
  if (code < ' ' || code > '~') {
    if (code == 0) {
      const auto lines = std::count(text_.begin() + at_, text_.end(), '\n');
      throw Error(place({position_.line + lines, 1}) +
                  ": a zero byte; this is not text in UTF-8 or UTF-16, or it mixes the two");
    }
    if (is_invisible(code)) return;
    code = plain_form(code);
    if (code > 0xFFFF || (code >= 0xD800 && code < 0xE000)) code = replacement_character;
  }
  if (code < 0x80) {
    text_ += static_cast<char>(code);
    return;
  }
  if (code < 0x800) {
    text_ += static_cast<char>(0xC0 | code >> 6);
  } else {
    text_ += static_cast<char>(0xE0 | code >> 12);
    text_ += static_cast<char>(0x80 | (code >> 6 & 0x3F));
  }
  text_ += static_cast<char>(0x80 | (code & 0x3F));
}

}  // namespace matpick
