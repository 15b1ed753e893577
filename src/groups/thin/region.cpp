#include "groups/thin/region.hpp"

#include <algorithm>

#include "core/arithmetic/portable_math.hpp"

namespace matpick::thin {
namespace {

using kleinian::rough;

double value_at(const LinearForm& form, const Vector& x) {
  return form.time * (1 + dot(x, x)) + 2 * dot(form.space, x);
}

}  // namespace

Region region_of(const ArbMatrix2& frame) {
  const auto point = kleinian::orbit_point(frame);
  const kleinian::BallVector x = (1 / (point.time + 1)) * point.space;
  return {rough(x), rounding_margin + (kleinian::radius(x) < 0x1p-60 ? 0 : 2)};
}

// At centre + e the form differs from its value at the centre by gradient·e + time·|e|².
Truth LinearForm::is_positive(const Region& region) const {
  const double r = region.radius;
  const double value = value_at(*this, region.centre);
  const double spread = 2 * length(time * region.centre + space) * r + std::abs(time) * r * r +
                        rounding_margin * scale * (1 + r);
  if (value > spread) return Truth::yes;
  return value < -spread ? Truth::no : Truth::perhaps;
}

// A point is the Hermitian matrix [[t + z, x + iy], [x − iy, t − z]], which M takes to M·H·M*.
LorentzRows lorentz_rows(const ArbMatrix2& matrix) {
  const ArbComplex i(0, 1);
  const std::array<ArbMatrix2, 4> basis{{{1, 0, 0, 1}, {0, 1, 1, 0}, {0, i, -i, 0}, {1, 0, 0, -1}}};
  LorentzRows rows;
  for (std::size_t k = 0; k < 4; ++k) {
    const ArbMatrix2 h = matrix * basis[k] * kleinian::adjoint(matrix);
    rows[0][k] = ldexp(h.a.re + h.d.re, -1);
    rows[1][k] = h.b.re;
    rows[2][k] = h.b.im;
    rows[3][k] = ldexp(h.a.re - h.d.re, -1);
  }
  return rows;
}

LinearForm rounded_form(const std::array<ArbReal, 4>& row) {
  const double time = rough(row[0]);
  const Vector space{rough(row[1]), rough(row[2]), rough(row[3])};
  return {time, space, std::abs(time) + length(space)};
}

Isometry::Isometry(const ArbMatrix2& matrix) {
  LorentzRows rows = lorentz_rows(matrix);
  const ArbReal size = rows[0][0];
  for (std::size_t k = 0; k < 4; ++k) {
    for (ArbReal& entry : rows[k]) entry /= size;
    rows_[k] = rounded_form(rows[k]);
  }
  inverse_size_ = (1 / size).to_double();
  log_size_ = rough(log(size));
}

// Let d(x) = row₀(x) + (1 − |x|²)/T. Then g(x) = (row₁, row₂, row₃)(x) / d(x), the stretch is
// T·d(x)/2, and |g(x) − g(y)| = |x − y| / √(stretch(x)·stretch(y)).
Isometry::Image Isometry::operator()(const Region& region) const {
  const auto& [x, r] = region;
  const double error = rounding_margin * (1 + r);
  const double middle = value_at(rows_[0], x) + inverse_size_ * (1 - dot(x, x));
  const double slope = 2 * length((1 - inverse_size_) * x + rows_[0].space);
  const double neutral = 2 * inverse_size_;
  const double most = middle + slope * r + r * r + error;
  if (most < neutral) return {};
  const double least = middle - slope * r - error;
  const double clipped = std::max({least, neutral, 0x1p-1000});
  const double log_error = 0x1p-40 * (1 + log_size_);
  Image image{least > neutral ? Truth::yes : Truth::perhaps,
              {{}, 2},
              {least > neutral ? log_size_ + portable_log(clipped / 2) - log_error : 0,
               log_size_ + portable_log(most / 2) + log_error}};
  if (middle < 1024 * error) return image;
  const Vector centre =
      (1 / middle) * Vector{value_at(rows_[1], x), value_at(rows_[2], x), value_at(rows_[3], x)};
  const double radius =
      r * neutral / std::sqrt((middle - error) * clipped) * (1 + 0x1p-40) + 8 * error / middle;
  if (length(centre) < 1.75 && radius < 1) image.region = {centre, radius};
  return image;
}

}  // namespace matpick::thin
