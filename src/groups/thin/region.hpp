// Euclidean balls in the Poincaré ball, and proven bounds over them in doubles.
//
// The depth of a point is Q(x) = 1 / (1 − |x|²), and an isometry g multiplies it by its stretch
// 1 / |g′(x)|. Every result is made by + − × ÷ and √ alone, so it is the same on every machine.
#pragma once

#include <array>
#include <optional>

#include "groups/kleinian/space.hpp"

namespace matpick::thin {

using kleinian::Vector;

/// A centre has length at most 2, so 1 + |centre|² ≤ 5. The sums below then have terms that add up
/// to at most 16 times their scale, and fewer than 16 roundings each: an error below 2^−45 of it.
inline constexpr double rounding_margin = 0x1p-44;

/// The precision from which the doubles here are rounded.
inline constexpr Precision table_precision = 256;

struct Region {
  Vector centre{};
  double radius = 0;
};

/// A tiny region about the point of a frame.
Region region_of(const ArbMatrix2& frame);

/// Whether a statement holds nowhere in a region, or throughout it, where either is proven.
enum class Truth { no, perhaps, yes };
inline Truth operator!(Truth v) { return static_cast<Truth>(2 - static_cast<int>(v)); }

/// A linear function on the hyperboloid, as time·(1 + |x|²) + 2·space·x on the ball.
struct LinearForm {
  double time = 0;
  Vector space{};
  double scale = 0;  ///< At least |time| + |space| of everything that it was rounded from.

  [[nodiscard]] Truth is_positive(const Region& region) const;
  friend LinearForm operator-(const LinearForm& f, const LinearForm& g) {
    return {f.time - g.time, f.space - g.space, f.scale + g.scale};
  }
};

/// The rows of the matrix by which an isometry acts on (time; x, y, z).
using LorentzRows = std::array<std::array<ArbReal, 4>, 4>;
LorentzRows lorentz_rows(const ArbMatrix2& matrix);
LinearForm rounded_form(const std::array<ArbReal, 4>& row);

class Isometry {
 public:
  explicit Isometry(const ArbMatrix2& matrix);

  /// What becomes of the points of a region that the isometry takes deeper.
  struct Image {
    Truth deeper = Truth::no;
    Region region{};         ///< Holds their images. A radius of 2 stands for "anywhere".
    Interval log_stretch{};  ///< Holds the logarithms of their stretches.
  };
  [[nodiscard]] Image operator()(const Region& region) const;

 private:
  std::array<LinearForm, 4> rows_;  // Divided by T, the cosh of the distance that it moves 0.
  double inverse_size_;             // 1 / T.
  double log_size_;
};

}  // namespace matpick::thin
