#include "io/formats/scalar_text.hpp"

#include <array>
#include <charconv>
#include <cstring>

#include "io/formats/word_text.hpp"

namespace matpick {
namespace {

void append_word(std::string& out, std::int64_t value) {
  std::array<char, word_text_room> text;
  out.append(text.data(), write_word(text.data(), value) - text.data());
}

void append_big(std::string& out, const mpz_class& value) {
  const std::size_t begin = out.size();
  out.resize(begin + mpz_sizeinbase(value.get_mpz_t(), 10) + 2);
  mpz_get_str(&out[begin], 10, value.get_mpz_t());
  out.resize(begin + std::strlen(&out[begin]));
}

template <typename... Arguments>
void append_chars(std::string& out, Arguments... arguments) {
  std::array<char, 40> text;
  out.append(text.data(), std::to_chars(text.begin(), text.end(), arguments...).ptr - text.data());
}

void append_double(std::string& out, double value, std::size_t digits) {
  const std::size_t begin = out.size();
  if (digits == 0) {
    append_chars(out, value);
  } else {
    append_chars(out, value, std::chars_format::general, static_cast<int>(digits));
  }
  if (out.find_first_of(".en", begin) == std::string::npos) out += ".0";  // It stays a real.
}

}  // namespace

void append_scalar(std::string& out, const Batch& batch, std::size_t index) {
  switch (batch.layout.storage) {
    case Storage::word:
      return append_word(out, batch.integers[index]);
    case Storage::big:
      return append_big(out, batch.big_integers[index]);
    case Storage::floating:
      return append_double(out, batch.reals[index], batch.layout.digits);
    default:
      out += batch.decimals[index];
  }
}

void append_fraction(std::string& out, const Batch& batch, std::size_t index) {
  append_scalar(out, batch, index);
  out += '/';
  append_scalar(out, batch, index + 1);
  if (out.ends_with("/1")) out.resize(out.size() - 2);
}

void append_term(std::string& out, std::string_view b, std::string_view unit) {
  if (!b.starts_with('-')) out += '+';
  out.append(b).append(unit);
}

std::string scalar_text(const Batch& batch, std::size_t index) {
  std::string text;
  append_scalar(text, batch, index);
  return text;
}

}  // namespace matpick
