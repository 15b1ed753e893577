#include "groups/kleinian/fast/short_matrix.hpp"

#include <algorithm>
#include <bit>

#include "groups/kleinian/space.hpp"

namespace matpick::kleinian {
namespace {

/// No part is larger than 2^126, so a sum of four high products is not either, up to 12 units.
constexpr int part_bits = 126;
constexpr double rounding_up = 1 + 0x1p-50;

/// Less than 3 below a·b / 2^128.
Int128 high_product(Int128 a, Int128 b) {
  const auto high = [](Int128 x) -> Int128 { return static_cast<std::int64_t>(x >> 64); };
  const auto low = [](Int128 x) -> Int128 { return static_cast<std::uint64_t>(x); };
  return high(a) * high(b) + (high(a) * low(b) >> 64) + (low(a) * high(b) >> 64);
}

}  // namespace

ShortMatrix::ShortMatrix(const ArbMatrix2& m)
    : exponent_(static_cast<slong>(log2_size(m)) - part_bits) {
  for (std::size_t k = 0; k < parts_.size(); ++k) {
    const ArbReal part = ldexp(*parts(m)[k], -exponent_);
    parts_[k] = to_int128(part.round_midpoint().to_mpz());
    error_ = std::max(error_, (radius(part) + 1) * rounding_up);
  }
}

ArbMatrix2 ShortMatrix::to_balls(Precision precision, bool real) const {
  ArbMatrix2 result{0, 0, 0, 0};
  Integer value;
  for (std::size_t k = 0; k < parts_.size(); k += real ? 2 : 1) {
    ArbReal& part = *parts(result)[k];
    fmpz_set_signed_uiui(value.get(), static_cast<ulong>(parts_[k] >> 64),
                         static_cast<ulong>(parts_[k]));
    arb_set_fmpz(part.get(), value.get());
    mag_set_d(arb_radref(part.get()), error_);
    arb_mul_2exp_si(part.get(), part.get(), exponent_);
    part.set_precision(precision);
  }
  return result;
}

ShortMatrix operator*(const ShortMatrix& m, const ShortMatrix& n) {
  ShortMatrix result;
  Uint128 all_bits = 0;
  for (std::size_t entry = 0; entry < 4; ++entry) {
    Int128 re = 0;
    Int128 im = 0;
    for (std::size_t k = 0; k < 2; ++k) {
      const Int128* x = &m.parts_[entry / 2 * 4 + 2 * k];
      const Int128* y = &n.parts_[entry % 2 * 2 + 4 * k];
      re += high_product(x[0], y[0]) - high_product(x[1], y[1]);
      im += high_product(x[0], y[1]) + high_product(x[1], y[0]);
    }
    result.parts_[2 * entry] = re;
    result.parts_[2 * entry + 1] = im;
    all_bits |= static_cast<Uint128>(re ^ (re >> 127)) | static_cast<Uint128>(im ^ (im >> 127));
  }
  // Four terms, each off by 2^126·(e + e′) + e·e′ before it is divided by 2^128, and by 3 after.
  const double error = m.error_ + n.error_ + m.error_ * n.error_ * 0x1p-126 + 12;
  const int shift =
      std::countl_zero(static_cast<std::uint64_t>(all_bits >> 64)) - (128 - part_bits);
  for (Int128& part : result.parts_) part = shift >= 0 ? part << shift : part >> 1;
  result.error_ = shift >= 0 ? error * static_cast<double>(std::uint64_t{1} << shift) : error;
  result.error_ *= rounding_up;
  result.exponent_ = m.exponent_ + n.exponent_ + 128 - shift;
  return result;
}

}  // namespace matpick::kleinian
