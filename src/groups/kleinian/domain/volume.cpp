#include "groups/kleinian/domain/volume.hpp"

#include <array>
#include <numbers>

#include "core/arithmetic/portable_math.hpp"
#include "matpick/monitor.hpp"

namespace matpick::kleinian {
namespace {

constexpr double right_angle = std::numbers::pi / 2;

/// The doubles that samples depend on take fewer terms than an enclosure does.
constexpr std::size_t rough_series_terms = 24;
constexpr std::size_t series_terms = 32;

/// ζ(2n) / (n·(2n + 1)).
ArbReal coefficient(std::size_t n, Precision precision) {
  return apply(arb_zeta, ArbReal(2 * n, precision)) / (n * (2 * n + 1));
}

const std::array<double, series_terms>& lobachevsky_coefficients() {
  static const auto table = [] {
    std::array<double, series_terms> result{};
    for (std::size_t n = 1; n <= result.size(); ++n) result[n - 1] = coefficient(n, 64).to_double();
    return result;
  }();
  return table;
}

/// The series of Л, without its first `skipped` terms, over the power of the ratio that begins it.
double series_tail(double ratio, std::size_t skipped, std::size_t terms) {
  const auto& coefficients = lobachevsky_coefficients();
  double series = 0;
  for (std::size_t n = terms; n-- > skipped;) series = (series + coefficients[n]) * ratio;
  return series;
}

constexpr Precision volume_precision = 96;

/// The first terms on balls, and the others, which add up to less than 1e-5, in doubles.
ArbReal lobachevsky_of(const ArbReal& angle) {
  constexpr std::size_t leading_terms = 5;
  static const auto leading = [] {
    std::array<ArbReal, leading_terms> result;
    for (std::size_t n = 1; n <= result.size(); ++n)
      result[n - 1] = coefficient(n, volume_precision);
    return result;
  }();
  const ArbReal pi = ArbReal::pi(volume_precision);
  const double turns = std::rint(angle.to_double() / std::numbers::pi);
  ArbReal x = angle - ArbReal(turns, volume_precision) * pi;
  // The doubles and the terms left out cost less than 2^−66. Over a length r ≤ 1, Л changes by at
  // most r·(2 − log r).
  const double r = radius(x) + 0x1p-80;
  const double error = r < 1 ? 0x1p-66 + r * (2 - std::log(r)) : HUGE_VAL;
  mag_zero(arb_radref(x.get()));
  ArbReal result(0, volume_precision);
  if (x.sign() != 0) {
    const ArbReal ratio = square(x / pi);
    ArbReal series(series_tail(ratio.to_double(), leading_terms, series_terms), volume_precision);
    for (std::size_t n = leading_terms; n-- > 0;) series = (series + leading[n]) * ratio;
    result = x * (1 - log(2 * abs(x)) + series);
  }
  arb_add_error(result.get(), ArbReal(error, 64).get());
  return result;
}

double lobachevsky_of(double angle) { return lobachevsky(angle); }

double angle_of(double y, double x) { return portable_atan2(y, x); }
ArbReal angle_of(const ArbReal& y, const ArbReal& x) { return apply(arb_atan, y / x); }

/// The angle at (a, b) of the triangle (0, 0), (a, 0), (a, b), where depth = 1 − a² − b².
template <typename T>
T far_angle(const T& a, const T& b, const T& depth) {
  using std::sqrt;
  return angle_of(a * sqrt(depth), b);
}

/// The area of that triangle, with the sign of b.
double right_triangle(double a, double b, double depth) {
  return right_angle - portable_atan2(b, a) - far_angle(a, b, depth);
}

/// The volume of the simplex 0, (a, 0, 0), (a, b, 0), (a, b, c), for b > 0, with the sign of c, by
/// Lobachevsky's formula. `depth` is that of the last vertex.
template <typename T>
T orthoscheme(const T& a, const T& b, const T& c, const T& depth, const T& half_pi) {
  using std::sqrt;
  const T alpha = angle_of(c, b);
  const T beta = angle_of(a * c, b * sqrt(a * a + b * b + c * c));
  const T gamma = far_angle(a, b, depth + c * c);
  const T delta = angle_of(a * c, b);
  const auto step = [&](const T& x) {
    return lobachevsky_of(x + delta) - lobachevsky_of(x - delta);
  };
  return (step(alpha) + step(gamma) - step(beta) - step(half_pi)) / 4;
}

ArbReal trimmed_ball(ArbReal x) {
  arb_set_round(x.get(), x.get(), volume_precision);
  x.set_precision(volume_precision);
  return x;
}

/// The same for b of either sign.
ArbReal signed_orthoscheme(const ArbReal& a, const ArbReal& b, const ArbReal& c,
                           const ArbReal& depth) {
  if (const int sign = b.sign().value_or(0); sign != 0) {
    return sign * orthoscheme(a, abs(b), c, depth, ldexp(ArbReal::pi(volume_precision), -1));
  }
  // A cone has at most half the area of its base, and a right triangle at most the sinh of a leg.
  ArbReal nothing;
  arb_add_error(nothing.get(), (b / sqrt(depth + square(c))).get());
  return nothing;
}

ArbReal enclosed_cone(const Polytope& shape, std::size_t face) {
  const HalfSpace& plane = shape.plane(face);
  const ArbReal a = trimmed_ball(plane.offset);
  ArbReal sum;
  for (const Polytope::Edge& edge : shape.edges(face)) {
    const Polytope::Vertex& from = shape.vertex(edge.from);
    const Polytope::Vertex& to = shape.vertex(edge.to);
    const BallVector line = to.at.exact - from.at.exact;
    const BallVector along = (1 / sqrt(dot(line, line))) * line;
    const ArbReal b = trimmed_ball(dot(cross(along, plane.normal.exact), from.at.exact));
    const auto piece = [&](const Polytope::Vertex& end) {
      const BallVector& x = end.at.exact;
      return signed_orthoscheme(a, b, trimmed_ball(dot(along, x)),
                                end.place == Place::on ? 0 : trimmed_ball(1 - dot(x, x)));
    };
    sum += piece(to) - piece(from);
  }
  return abs(sum);
}

/// The cone from the base point over a face.
double cone(const Face& face, int dimension, double shrinkage) {
  const double scale = std::sqrt(1 - shrinkage);
  const double a = scale * face.offset;
  const std::size_t count = face.corners.size();
  double sum = 0;
  for (std::size_t k = 0; k < (dimension == 2 ? 1 : count); ++k) {
    const Corner& from = face.corners[k];
    const Corner& to = face.corners[(k + 1) % count];
    if (length(to.at - from.at) == 0) continue;
    const Vector along = unit(to.at - from.at);
    const double b = scale * dot(cross(along, face.normal), from.at);
    const auto piece = [&](const Corner& corner) {
      const double c = scale * dot(along, corner.at);
      const double depth = shrinkage + (1 - shrinkage) * corner.depth;
      if (dimension == 2) return right_triangle(a, c, depth);
      return std::copysign(1.0, b) * orthoscheme(a, std::abs(b), c, depth, right_angle);
    };
    sum += piece(to) - piece(from);
  }
  return std::abs(sum);
}

}  // namespace

double lobachevsky(double angle) {
  const double x = std::remainder(angle, std::numbers::pi);
  if (x == 0) return 0;
  const double ratio = (x / std::numbers::pi) * (x / std::numbers::pi);
  return x * (1 - portable_log(2 * std::abs(x)) + series_tail(ratio, 0, rough_series_terms));
}

double volume(const std::vector<Face>& faces, int dimension, double shrinkage) {
  double sum = 0;
  for (const Face& face : faces) sum += cone(face, dimension, shrinkage);
  return sum;
}

ArbReal enclosed_volume(const Cell& cell) {
  // The cones over two paired faces are congruent.
  ArbReal sum;
  for (const std::size_t face : cell.faces()) {
    check_cancelled();
    const std::size_t partner = cell.partner(face).value_or(face);
    if (face <= partner) sum += (face < partner ? 2 : 1) * enclosed_cone(cell.polytope(), face);
  }
  return sum;
}

}  // namespace matpick::kleinian
