// One trial of the pivot-row method: what is drawn, and the two ways to judge it at any size.
#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "euclidean/integer_ball.hpp"
#include "integral/group_ball.hpp"
#include "matpick/matrix.hpp"

namespace matpick {

/// Rows are bit masks in a trial. Far below this size a sample already takes years.
inline constexpr std::size_t max_pivot_size = 63;

/// What a trial draws beside its n − 1 rows.
struct PivotChoice {
  std::size_t position;  ///< Of the pivot row.
  std::uint64_t sides;   ///< Bit j: its coefficient on row j is in [−1, 0) and not [0, 1).
  bool reflect;          ///< Negate the first row at the end, for determinant −1.

  [[nodiscard]] int side(std::size_t row) const { return static_cast<int>(sides >> row & 1); }
  /// The determinant that the matrix must have with its pivot row moved to the end.
  [[nodiscard]] int sign(std::size_t size) const { return (size - 1 - position) % 2 == 0 ? 1 : -1; }
};

class PivotProposal {
 public:
  explicit PivotProposal(const GroupBall& set)
      : size_(set.size),
        both_determinants_(set.both_determinants),
        ball_(size_ * (size_ - 1),
              IntegerBound{set.bound.kind, set.bound.limit - (set.bound.is_box() ? 0 : 1)}) {}

  template <typename Int>
  void draw_rows(BitSource& source, std::span<Int> rows) const {
    ball_.draw(source, rows);
  }

  PivotChoice draw_choice(BitSource& source) const {
    const std::size_t position = size_ == 2 ? source.bits(1) : source.below(size_);
    const std::uint64_t sides = source.bits(size_ - 1);
    return {position, sides, both_determinants_ && source.bit()};
  }

  [[nodiscard]] double seconds() const { return ball_.seconds(); }

 private:
  std::size_t size_;
  bool both_determinants_;
  IntegerBall ball_;
};

/// Passes `put(index, entry)` the matrix of a kept trial. `entries` has the pivot row last.
template <typename Int, typename Put>
void arrange_rows(std::span<const Int> entries, std::size_t n, const PivotChoice& choice,
                  const Put& put) {
  for (std::size_t i = 0; i < n; ++i) {
    const std::size_t row = i == choice.position ? n - 1 : i - (i > choice.position ? 1 : 0);
    for (std::size_t j = 0; j < n; ++j) {
      const Int& entry = entries[row * n + j];
      if (i == 0 && choice.reflect) {
        put(j, Int(-entry));
      } else {
        put(i * n + j, entry);
      }
    }
  }
}

/// A fast path may decline to judge a trial, and never judges one wrongly. So all paths give the
/// same samples.
enum class Verdict { rejected, kept, undecided };

/// The definition of a trial, in plain exact arithmetic. `entries` has n rows; if the trial is
/// kept, the last is set to the pivot row.
bool complete_by_definition(const BoundCheck& check, std::size_t n, const PivotChoice& choice,
                            std::span<mpz_class> entries);

/// The same by elimination modulo a power of two and one extended gcd. It holds a workspace.
class ModularCompleter {
 public:
  static std::unique_ptr<ModularCompleter> make(const GroupBall& set, const BoundCheck& check);
  virtual ~ModularCompleter() = default;
  virtual Verdict complete(const PivotChoice& choice, std::span<mpz_class> entries) = 0;
};

}  // namespace matpick
