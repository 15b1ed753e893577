#include "math/balls/bound_check.hpp"

#include <algorithm>
#include <utility>

#include "core/arithmetic/widths.hpp"

namespace matpick {

Integer size_under(IntegerBound::Kind kind, std::span<const Integer> entries) {
  Integer size;
  for (const Integer& entry : entries) {
    if (kind == IntegerBound::Kind::ball) {
      size.add_product(entry, entry);
    } else if (fmpz_cmpabs(entry.get(), size.get()) > 0) {
      size = abs(entry);
    }
  }
  return size;
}

bool is_within(const IntegerBound& bound, std::span<const Integer> entries) {
  return size_under(bound.kind, entries) <= Integer(bound.limit);
}

BoundCheck::BoundCheck(IntegerBound bound)
    : bound_(std::move(bound)),
      entry_bits_(bound_.is_box() ? bit_length(bound_.limit) : (bit_length(bound_.limit) + 1) / 2),
      limb_limit_(bit_length(bound_.limit) < 127 ? to_int128(bound_.limit) : 0),
      scaled_limit_(approximate(bound_.limit, (bound_.is_box() ? 1 : 2) * entry_bits_)),
      unit_(power_of_two(-static_cast<long>(entry_bits_))) {}

/// Doubles decide unless the size is within 2^−30 of the limit, which is more than their error on
/// four million entries.
template <typename Int, typename Scale>
bool BoundCheck::holds_by_filter(std::span<const Int> entries, const Scale& scaled) const {
  double size = 0;
  for (const Int& entry : entries) {
    const double x = scaled(entry);
    size = bound_.is_box() ? std::max(size, std::abs(x)) : size + x * x;
  }
  if (std::abs(size - scaled_limit_) > 0x1p-30) return size < scaled_limit_;
  mpz_class exact;
  mpz_class x;
  for (const Int& entry : entries) {
    assign(x, entry);
    if (bound_.is_box()) {
      exact = abs(x);
    } else {
      exact += x * x;
    }
    if (exact > bound_.limit) return false;
  }
  return true;
}

bool BoundCheck::holds(std::span<const Int128> entries) const {
  return holds_by_filter(entries, [this](Int128 x) { return approximate(x) * unit_; });
}

bool BoundCheck::holds(std::span<const mpz_class> entries) const {
  return holds_by_filter(entries,
                         [this](const mpz_class& x) { return approximate(x, entry_bits_); });
}

}  // namespace matpick
