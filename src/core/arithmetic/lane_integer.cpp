#include "core/arithmetic/lane_integer.hpp"

namespace matpick {

[[gnu::noinline]] void LaneInteger::get(std::size_t lane, int sign, mpz_class& out) const {
  std::size_t size = size_;
  while (size > 0 && digits_[size - 1][lane] == 0) --size;
  // The leading digit outweighs the others, so this makes the sum positive.
  const std::int64_t flip = size > 0 && digits_[size - 1][lane] < 0 ? -1 : 1;
  const auto count = static_cast<mp_size_t>(size * digit_bits / 64 + 1);
  mp_limb_t* limb = mpz_limbs_write(out.get_mpz_t(), count);
  std::int64_t borrow = 0;
  mp_limb_t pending = 0;
  int filled = 0;
  for (std::size_t j = 0; j < size; ++j) {
    const std::int64_t sum = flip * static_cast<std::int64_t>(digits_[j][lane]) + borrow;
    const mp_limb_t bits = sum & ((1 << digit_bits) - 1);
    borrow = sum >> digit_bits;
    pending |= bits << filled;
    filled += digit_bits;
    if (filled < 64) continue;
    filled -= 64;
    *limb++ = pending;
    pending = bits >> (digit_bits - filled);
  }
  *limb = pending;
  mpz_limbs_finish(out.get_mpz_t(), count * flip * sign);
}

Lanes LaneInteger::residue(const Lanes& modulus) const {
  const Lanes inverse = lanes_of([&](std::size_t i) { return 1 / modulus[i]; });
  Lanes rest = all_lanes(0);
  for (std::size_t j = size_; j-- > 0;) {
    each_lane([&](std::size_t i) {
      const double sum = rest[i] * base + digits_[j][i];
      rest[i] = sum - nearest_integer(sum * inverse[i]) * modulus[i];
    });
  }
  return rest;
}

/// A sum is at most 2·1.5·2^51 for the terms, 2^25 for the old digit and 2^27 for the carry.
template <bool adds, typename Fused>
void LaneInteger::combine(Fused fused, const Term& first, const Term& second, std::size_t place) {
  const std::size_t end = place + std::max(first.value.size_, second.value.size_);
  reserve(std::max(end, size_) + 2);
  Lanes* digits = digits_.data();
  if constexpr (adds) {
    for (; size_ < end; ++size_) each_lane([&](std::size_t i) { digits[size_][i] = 0; });
  } else {
    size_ = end;
  }
  const Lanes& p = first.factor;
  const Lanes& q = second.factor;
  Lanes carry = all_lanes(0);
  for (std::size_t j = place; j < end; ++j) {
    const Lanes& a = first.value.digit(j - place);
    const Lanes& b = second.value.digit(j - place);
    each_lane([&](std::size_t i) {
      const double old = adds ? digits[j][i] + carry[i] : carry[i];
      digits[j][i] =
          split(multiply_add(fused, p[i], a[i], multiply_add(fused, q[i], b[i], old)), carry[i]);
    });
  }
  for (std::size_t j = end; any_nonzero(carry); ++j) {
    const Lanes& old = digit(j);
    each_lane([&](std::size_t i) { digits[j][i] = split(old[i] + carry[i], carry[i]); });
    size_ = std::max(size_, j + 1);
  }
  while (size_ > 0 && !any_nonzero(digits[size_ - 1])) --size_;
}

[[gnu::noinline]] void LaneInteger::assign(const Term& first, const Term& second) {
  with_best_vectors([&](auto fused) { combine<false>(fused, first, second, 0); });
}

[[gnu::noinline]] void LaneInteger::add(const Term& first, const Term& second, std::size_t place) {
  with_best_vectors([&](auto fused) { combine<true>(fused, first, second, place); });
}

void LaneInteger::assign_minor(const LaneInteger& a, const LaneInteger& b, const LaneInteger& c,
                               const LaneInteger& d) {
  assign({a.digit(0), b}, {-c.digit(0), d});
  for (std::size_t j = 1; j < std::max(a.size_, c.size_); ++j)
    add({a.digit(j), b}, {-c.digit(j), d}, j);
}

}  // namespace matpick
