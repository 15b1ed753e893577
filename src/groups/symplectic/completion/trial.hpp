// One trial of `completion`, with its steps numbered as in docs/methods/symplectic-completion.md.
// It gives no matrix with a chance above the cap. It takes about size⁴·log X steps on doubles.
#pragma once

#include <optional>

#include "groups/symplectic/completion/pilot.hpp"
#include "groups/symplectic/sp_ball.hpp"
#include "matpick/matrix.hpp"

namespace matpick::sp {

/// A calibration, scaled to one ball.
class CompletionTrial {
 public:
  CompletionTrial(const SpBall& ball, Calibration calibration);

  [[nodiscard]] const Chance& cap() const { return cap_; }

  struct Proposed {
    Matrix<Integer> matrix;
    Chance chance;  ///< q.
  };
  /// Steps 1 to 4: a matrix of the ball, or nothing.
  [[nodiscard]] std::optional<Proposed> propose(BitSource& source) const;
  /// Step 5: true with chance min(1, cap/q), less a 2^−30th part.
  [[nodiscard]] bool keeps(const Chance& chance, BitSource& source) const;

 private:
  std::size_t size_;
  Integer norm2_;
  Proposal proposal_;
  std::int64_t exponent_;  ///< X is at most 2^exponent.
  double scale_;           ///< Of the proposal's widths, in units of 2^exponent.
  Chance cap_;
};

}  // namespace matpick::sp
