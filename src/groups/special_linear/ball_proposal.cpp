// Trials of any size. The leading bits are a point of an integer ball or box.
#include <algorithm>
#include <array>

#include "groups/euclidean/integer_ball.hpp"
#include "groups/special_linear/pivot_proposal.hpp"

namespace matpick {
namespace {

class BallProposal final : public PivotProposal {
 public:
  BallProposal(const GroupBall& set, std::size_t shift)
      : PivotProposal(set, shift), leading_(dimension(), {set.bound.kind, covering_limit()}) {}

  bool decode(BitSource& source, PivotDraw& out) const override {
    const std::size_t n = size();
    leading_.draw(source, out.leading);
    std::array<std::uint64_t, max_pivot_size> echelon;
    for (std::size_t i = 0; i + 1 < n;) {
      std::uint64_t row = shift_ > 0 ? source.bits(n) : 0;
      for (std::size_t j = 0; shift_ == 0 && j < n; ++j) row |= (out.leading[i * n + j] & 1) << j;
      out.parities[i] = row;
      for (std::size_t r = 0; r < i; ++r) row = std::min(row, row ^ echelon[r]);
      if (row != 0) {
        echelon[i++] = row;
      } else if (shift_ == 0) {
        return false;
      }
    }
    out.choice = {source.below(n), source.bits(n - 1), set_.both_determinants && source.bit()};
    return true;
  }

  [[nodiscard]] double seconds() const override {
    return leading_.seconds() + 3e-10 * static_cast<double>(dimension() * shift_);
  }

 private:
  /// Dropping the low bits moves a point by less than 1 in each coordinate, so by less than √d.
  [[nodiscard]] mpz_class covering_limit() const {
    if (set_.bound.is_box()) return leading_limit() + (shift_ > 0 ? 1 : 0);
    if (shift_ == 0) return leading_limit() - 1;  // The pivot row is not 0.
    const mpz_class radius = sqrt(leading_limit()) + isqrt(dimension()) + 2;
    return radius * radius;
  }

  IntegerBall leading_;
};

}  // namespace

std::unique_ptr<PivotProposal> make_ball_proposal(const GroupBall& set, std::size_t leading_bits) {
  const std::size_t bits = std::max(BoundCheck(set.bound).entry_bits(), leading_bits);
  return std::make_unique<BallProposal>(set, bits - leading_bits);
}

}  // namespace matpick
