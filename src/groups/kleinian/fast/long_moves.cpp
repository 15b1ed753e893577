#include "groups/kleinian/fast/long_moves.hpp"

namespace matpick::kleinian {
namespace {

/// With these, a part such as 0 or 1/2 comes out exactly, and its empty limbs cost nothing.
constexpr Precision spare_bits = 192;

}  // namespace

LongMoves::LongMoves(const Tiling& tiling, double radius)
    : tiling_(&tiling),
      precision_(long_precision(radius)),
      crossings_(tiling.domain().faces.size()),
      nilpotents_(tiling.domain().cusp_points.size()) {}

LongMatrix LongMoves::for_user(const ArbMatrix2& matrix) const {
  return {tiling_->to_users(matrix, precision_ + spare_bits), precision_};
}

const LongMatrix& LongMoves::inverse(const Move& move, LongMatrix& room) const {
  if (!move.is_jump) {
    return crossings_[move.index].get([&] {
      return for_user(tiling_->product({&move, 1}, precision_ + spare_bits).adjugate());
    });
  }
  const std::vector<LongMatrix>& terms = nilpotents_[move.index].get([&] {
    std::vector<LongMatrix> result;
    for (const ArbMatrix2& n : tiling_->lattice(move.index, precision_ + spare_bits).nilpotents) {
      result.push_back(for_user(n));
    }
    return result;
  });
  room.assign_shear(terms, {-move.powers[0].to_int64(), -move.powers[1].to_int64()});
  return room;
}

}  // namespace matpick::kleinian
