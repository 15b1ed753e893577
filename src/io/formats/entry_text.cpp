#include "io/formats/entry_text.hpp"

#include <array>
#include <charconv>
#include <cstring>

#include "io/formats/limb_text.hpp"

namespace matpick {
namespace {

void append_limb(std::string& out, std::int64_t value) {
  std::array<char, limb_text_room> text;
  out.append(text.data(), write_limb(text.data(), value) - text.data());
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

/// As a JSON number.
void append_scalar(std::string& out, const Batch& batch, std::size_t index) {
  switch (batch.layout.storage) {
    case Storage::word:
      return append_limb(out, batch.integers[index]);
    case Storage::big:
      return append_big(out, batch.big_integers[index]);
    case Storage::floating:
      return append_double(out, batch.reals[index], batch.layout.digits);
    default:
      out += batch.decimals[index];
  }
}

/// -1.25e-7 as -125*10^(-9).
std::string as_fraction(std::string digits, long exponent) {
  if (digits.ends_with(".0")) digits.pop_back();  // That 0 would claim a digit.
  const std::size_t point = digits.find('.');
  digits.erase(point, 1);
  exponent -= static_cast<long>(digits.size() - point);
  return mpz_class(digits, 10).get_str() + "*10^(" + std::to_string(exponent) + ")";
}

}  // namespace

EntryText::EntryText(Format format, const Layout& layout)
    : format_(format),
      ring_(ring_of(layout)),
      is_system_(format >= Format::gap && format <= Format::mathematica),
      is_bare_(ring_->width() == 1 && !ring_->has_basis() &&
               (!is_system_ || (ring_->is_exact() && ring_->first_in_systems == 0))) {
  for (std::size_t k = 1; k < ring_->rank(); ++k) units_.push_back(ring_->unit(format, k));
}

std::string EntryText::system_real(const Batch& batch, std::size_t index) const {
  std::string text;
  append_scalar(text, batch, index);
  const bool is_long = batch.layout.storage == Storage::decimal;
  const std::size_t mark = text.find('e');
  std::string mantissa = text.substr(0, mark);
  // These systems take 0.0 for a short float, which lowers the precision of what it touches.
  if (is_long && mantissa.find_first_not_of("-0.") == std::string::npos) return "0";
  if (mantissa.find('.') == std::string::npos) mantissa += ".0";
  const long exponent = mark == std::string::npos ? 0 : std::stol(text.substr(mark + 1));
  // GAP has neither complex nor long floats, so it gets exact numbers.
  if (format_ == Format::gap && (ring_->has_basis() || is_long))
    return as_fraction(mantissa, exponent);
  if (exponent == 0) return mantissa;
  return mantissa + (format_ == Format::mathematica ? "*^" : "e") + std::to_string(exponent);
}

void EntryText::append_coefficient(std::string& out, const Batch& batch, std::size_t index) const {
  if (is_system_ && !ring_->is_exact()) {
    out += system_real(batch, index);
    return;
  }
  if (is_system_ && ring_->first_in_systems != 0) {
    return append_limb(out, batch.integers[index] + ring_->first_in_systems);
  }
  const std::size_t begin = out.size();
  append_scalar(out, batch, index);
  if (!ring_->has_fractions()) return;
  append_scalar(out += '/', batch, index + 1);
  if (out.ends_with("/1")) {
    out.resize(out.size() - 2);
  } else if (format_ == Format::jsonl) {
    out.insert(begin, 1, '"') += '"';
  }
}

void EntryText::append(std::string& out, const Batch& batch, std::size_t index) const {
  if (is_bare_) return append_scalar(out, batch, index);
  const bool is_sum = is_system_ || format_ == Format::text;
  const bool is_list = format_ == Format::jsonl && ring_->has_basis();
  if (is_list) out += '[';
  append_coefficient(out, batch, index);
  for (std::size_t k = 1; k < units_.size(); ++k) {
    const std::size_t sign = out.size();
    append_coefficient(out += is_sum ? '+' : ',', batch, index + k * ring_->step());
    if (is_sum && out[sign + 1] == '-') out.erase(sign, 1);
    if (is_sum) out += units_[k];
  }
  if (is_list) out += ']';
}

void EntryText::append_sample(std::string& out, const Batch& batch, std::size_t sample,
                              const Brackets& brackets) const {
  const Layout& layout = batch.layout;
  if (!are_limbs(batch)) {
    return visit_sample(
        layout, sample, brackets, [&](char c) { out += c; },
        [&](std::size_t index) { append(out, batch, index); });
  }
  const std::size_t row_room = layout.columns * (limb_text_room + brackets.between_entries.size()) +
                               brackets.row_open.size() + brackets.row_close.size() +
                               brackets.between_rows.size();
  const std::size_t begin = out.size();
  out.resize(begin + brackets.open.size() + layout.rows * row_room + brackets.close.size());
  char* at = &out[begin];
  visit_sample(
      layout, sample, brackets, [&](char c) { *at++ = c; },
      [&](std::size_t index) { at = write_limb(at, batch.integers[index]); });
  out.resize(at - out.data());
}

}  // namespace matpick
