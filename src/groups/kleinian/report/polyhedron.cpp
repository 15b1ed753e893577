// The picture of a Kleinian group's domain in the Klein ball, where faces are flat.
#include <algorithm>
#include <numbers>

#include "groups/kleinian/report/canvas.hpp"
#include "groups/kleinian/report/limit_points.hpp"
#include "groups/kleinian/report/pictures.hpp"

namespace matpick::kleinian {
namespace {

constexpr int picture_size = 720;
constexpr std::array face_colours{"#f6c667", "#8fb8de", "#e58f7b", "#9fd0a3", "#c3a6dd", "#f2a7c6",
                                  "#7fcfcf", "#d9d37a", "#c9a58a", "#a9b3c1", "#ffb070", "#b5e0f5"};

/// The part of a face inside the ball.
std::vector<Vector> visible_polygon(const Domain& domain, const Face& face) {
  std::vector<Vector> polygon;
  if (std::ranges::all_of(face.corners, [](const Corner& c) { return c.depth >= 0; })) {
    for (const Corner& corner : face.corners) polygon.push_back(corner.at);
    return polygon;
  }
  const Vector u = unit(cross(face.normal, {0.3, 0.5, 0.8123}));
  for (int degrees = 0; degrees < 360; degrees += 3) {
    const Complex z =
        std::polar(std::sqrt(1 - face.offset * face.offset), degrees * std::numbers::pi / 180);
    polygon.push_back(face.offset * face.normal + z.real() * u + z.imag() * cross(face.normal, u));
  }
  for (const Face& other : domain.faces) {
    if (&other == &face) continue;
    std::vector<Vector> kept;
    for (std::size_t k = 0; k < polygon.size(); ++k) {
      const Vector& from = polygon[k];
      const Vector& to = polygon[(k + 1) % polygon.size()];
      const double before = dot(other.normal, from) - other.offset;
      const double after = dot(other.normal, to) - other.offset;
      if (before <= 0) kept.push_back(from);
      if (before * after < 0) kept.push_back(from + (before / (before - after)) * (to - from));
    }
    polygon = std::move(kept);
  }
  return polygon;
}

/// A parallel view from a direction that is no axis of symmetry, with ∞ upwards.
struct Camera {
  Vector eye = unit({0.41, -0.83, 0.37});
  Vector right = unit(cross({0, 0, 1}, eye));
  Vector up = cross(eye, right);
  Complex centre{picture_size / 2.0, picture_size / 2.0};
  double scale = 0;

  [[nodiscard]] Complex pixel(const Vector& at) const {
    return centre + scale * Complex(dot(at, right), -dot(at, up));
  }
};

/// Labels a face at its centroid, at a size at which the label stays within its sides.
void label_face(Canvas& canvas, const std::vector<Complex>& polygon, const Word& word,
                const std::string& letters) {
  double area = 0;
  Complex moment;
  for (std::size_t k = 0; k < polygon.size(); ++k) {
    const Complex next = polygon[(k + 1) % polygon.size()];
    const double piece = (conj(polygon[k]) * next).imag() / 2;
    area += piece;
    moment += piece * (polygon[k] + next) / 3.0;
  }
  if (std::abs(area) < 1) return;
  const Complex centre = moment / area;
  const Complex reach = label_reach(word, letters);
  double size = 20;
  for (std::size_t k = 0; k < polygon.size(); ++k) {
    const Complex side = polygon[(k + 1) % polygon.size()] - polygon[k];
    if (std::abs(side) < 1e-3) continue;
    const double room = std::abs((conj(side) * (centre - polygon[k])).imag());
    size = std::min(
        size, room / (std::abs(side.imag()) * reach.real() + std::abs(side.real()) * reach.imag()));
  }
  if (size >= 7) canvas.label(centre, size, word, letters);
}

}  // namespace

std::string polyhedron_svg(const Tiling& tiling, const std::string& letters) {
  const Domain& domain = tiling.domain();
  std::vector<std::vector<Vector>> polygons;
  double extent = domain.volume ? 0 : 1;
  for (const Face& face : domain.faces) {
    polygons.push_back(visible_polygon(domain, face));
    for (const Vector& at : polygons.back()) extent = std::max(extent, length(at));
  }
  const bool shows_sphere = extent > 0.8;
  const Camera camera{.scale = (picture_size / 2.0 - 12) / (shows_sphere ? 1 : extent)};
  Canvas canvas(picture_size, picture_size, "The Dirichlet domain in the Klein ball");
  if (shows_sphere) canvas.circle(camera.centre, camera.scale, R"(fill="#f4f6fa" stroke="#99a")");

  // The far side first. Paired faces have one colour.
  std::array<std::vector<Complex>, 2> limit_set;
  for (const Vector& at : limit_points(tiling, 1 / camera.scale)) {
    limit_set[dot(at, camera.eye) > 0 ? 1 : 0].push_back(camera.pixel(at));
  }
  const double dot_size = limit_set[0].size() + limit_set[1].size() < 2000 ? 3 : 1.2;
  canvas.dots(limit_set[0], dot_size, "#b9a6cf");
  for (const bool front : {false, true}) {
    for (std::uint32_t k = 0; k < polygons.size(); ++k) {
      const Face& face = domain.faces[k];
      if ((dot(face.normal, camera.eye) > 0) != front || polygons[k].empty()) continue;
      std::vector<Complex> outline;
      for (const Vector& at : polygons[k]) outline.push_back(camera.pixel(at));
      const std::size_t pair = std::min<std::size_t>(k, face.partner);
      const std::string fill =
          std::string("fill=\"") +
          face_colours[(pair + pair / face_colours.size()) % face_colours.size()];
      canvas.path(polyline(outline) + "Z",
                  fill + (front ? R"(" fill-opacity="0.8" stroke="#222" stroke-width="1.2")"
                                : R"(" fill-opacity="0.3" stroke="#333" stroke-dasharray="4 3")"));
      const Move move{k};
      if (front) label_face(canvas, outline, tiling.word({&move, 1}), letters);
    }
  }
  canvas.dots(limit_set[1], dot_size, "#4b1f86");
  for (const CuspPoint& point : domain.cusp_points) {
    const bool front = dot(point.at, camera.eye) > 0;
    canvas.circle(camera.pixel(point.at), 4,
                  front ? R"(fill="#b22")" : R"(fill="white" stroke="#b22")");
  }
  return canvas.finish();
}

}  // namespace matpick::kleinian
