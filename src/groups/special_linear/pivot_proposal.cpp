#include "groups/special_linear/pivot_proposal.hpp"

#include <bit>

#include "groups/euclidean/bound_check.hpp"

namespace matpick {

/// In d dimensions, widening a radius of r by √d wastes a share of about d^1.5/r.
std::unique_ptr<PivotProposal> PivotProposal::make(const GroupBall& set) {
  // At the least bounds, cells of side 2 would reach too far past the bound.
  if (set.size <= 3 && BoundCheck(set.bound).entry_bits() > 3) return make_table_proposal(set);
  const std::size_t d = set.size * (set.size - 1);
  return make_ball_proposal(set, std::bit_width(isqrt(d * d * d)) + 8);
}

PivotDraw PivotProposal::blank() const {
  const std::size_t blocks = (64 * PivotDraw::head_words + dimension() * shift_ + 255) / 256;
  return {.shift = shift_,
          .leading = std::vector<std::int64_t>(dimension()),
          .words = std::vector<std::uint64_t>(4 * blocks + 1),
          .parities = std::vector<std::uint64_t>(size() - 1),
          .choice = {}};
}

/// The leading bits reach at most 1 past the bound in each coordinate, and the low bits 1 more.
mpz_class PivotProposal::rows_norm2() const {
  const mpz_class margin = shift_ == 0 ? mpz_class(0) : mpz_class(2) << shift_;
  const mpz_class& limit = set_.bound.limit;
  if (set_.bound.is_box()) return (limit + margin) * (limit + margin) * dimension();
  if (shift_ == 0) return limit;
  const mpz_class radius = (sqrt(leading_limit()) + 2 * (isqrt(dimension()) + 2)) << shift_;
  return radius * radius;
}

}  // namespace matpick
