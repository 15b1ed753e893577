// Draws the trials of the pivot-row method.
//
// Rows that are dependent modulo 2 never lead to a matrix, and rows outside the bound fail the
// trial's last test. So it is enough that all other rows are equally likely. Their leading bits
// are uniform on a set that covers the bound, their last bits are a matrix of full rank modulo 2,
// and the bits between are fair.
#pragma once

#include <memory>

#include "core/random/bit_source.hpp"
#include "groups/special_linear/group_ball.hpp"
#include "groups/special_linear/pivot_draw.hpp"

namespace matpick {

class PivotProposal {
 public:
  static std::unique_ptr<PivotProposal> make(const GroupBall& set);
  virtual ~PivotProposal() = default;

  /// Room for draw().
  [[nodiscard]] PivotDraw blank() const;
  /// False if the trial has already failed.
  bool draw(BitSource& source, PivotDraw& out) const {
    read_words(source, out);
    return decode(source, out);
  }

  /// The two halves of draw(). Many trials are quicker with each half done for all in turn.
  static void read_words(BitSource& source, PivotDraw& out) {
    source.fill({out.words.data(), out.words.size() - 1});
  }
  virtual bool decode(BitSource& source, PivotDraw& out) const = 0;

  [[nodiscard]] std::size_t size() const { return set_.size; }
  /// A bound on the sum of the squares of the rows' entries.
  [[nodiscard]] mpz_class rows_norm2() const;
  /// A rough time for one draw.
  [[nodiscard]] virtual double seconds() const = 0;

 protected:
  PivotProposal(GroupBall set, std::size_t shift) : set_(std::move(set)), shift_(shift) {}

  [[nodiscard]] std::size_t dimension() const { return set_.size * (set_.size - 1); }
  /// The set's limit for entries without their low bits, rounded down.
  [[nodiscard]] mpz_class leading_limit() const {
    return set_.bound.limit >> (set_.bound.is_box() ? shift_ : 2 * shift_);
  }

  GroupBall set_;
  std::size_t shift_;
};

/// For sizes 2 and 3. A trial is a fixed number of words, and is decoded without a branch.
std::unique_ptr<PivotProposal> make_table_proposal(const GroupBall& set);

/// For any size. Entries of more than `leading_bits` get low bits.
std::unique_ptr<PivotProposal> make_ball_proposal(const GroupBall& set, std::size_t leading_bits);

}  // namespace matpick
