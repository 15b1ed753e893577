#include "groups/kleinian/domain/volume.hpp"

#include <array>
#include <numbers>

#include "core/arithmetic/portable_math.hpp"

namespace matpick::kleinian {
namespace {

constexpr double right_angle = std::numbers::pi / 2;

/// ζ(2n) / (n·(2n + 1)), for n = 1, 2, …
const std::array<double, 24>& lobachevsky_coefficients() {
  static const auto table = [] {
    std::array<double, 24> result{};
    for (std::size_t n = 1; n <= result.size(); ++n) {
      result[n - 1] = (apply(arb_zeta, Ball(2 * n)) / (n * (2 * n + 1))).to_double();
    }
    return result;
  }();
  return table;
}

/// The angle at (a, b) of the triangle (0, 0), (a, 0), (a, b), where depth = 1 − a² − b².
double far_angle(double a, double b, double depth) {
  return portable_atan2(a * std::sqrt(depth), b);
}

/// The area of that triangle, with the sign of b.
double right_triangle(double a, double b, double depth) {
  return right_angle - portable_atan2(b, a) - far_angle(a, b, depth);
}

/// The volume of the simplex 0, (a, 0, 0), (a, b, 0), (a, b, c), for b > 0, with the sign of c, by
/// Lobachevsky's formula. `depth` is that of the last vertex.
double orthoscheme(double a, double b, double c, double depth) {
  const double alpha = portable_atan2(c, b);
  const double beta = portable_atan2(a * c, b * std::sqrt(a * a + b * b + c * c));
  const double gamma = far_angle(a, b, depth + c * c);
  const double delta = portable_atan2(a * c, b);
  const auto step = [&](double x) { return lobachevsky(x + delta) - lobachevsky(x - delta); };
  return (step(alpha) + step(gamma) - step(beta) - step(right_angle)) / 4;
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
      return std::copysign(1.0, b) * orthoscheme(a, std::abs(b), c, depth);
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
  const auto& coefficients = lobachevsky_coefficients();
  double series = 0;
  for (std::size_t n = coefficients.size(); n-- > 0;) series = (series + coefficients[n]) * ratio;
  return x * (1 - portable_log(2 * std::abs(x)) + series);
}

double volume(const std::vector<Face>& faces, int dimension, double shrinkage) {
  double sum = 0;
  for (const Face& face : faces) sum += cone(face, dimension, shrinkage);
  return sum;
}

}  // namespace matpick::kleinian
