#include "groups/kleinian/domain/polytope.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace matpick::kleinian {
namespace {

constexpr int cube_half_width = 2;
/// Covers the roundings of a product of a unit vector and a point of the cube.
constexpr double scan_rounding = 0x1p-47;

bool holds(const std::vector<std::size_t>& ascending, std::size_t value) {
  return std::ranges::binary_search(ascending, value);
}

/// The common point of three planes, by Cramer's rule.
template <typename T>
HyperboloidPoint<T> meeting_point(const Vector3<T>& p, const T& p_offset, const Vector3<T>& q,
                                  const T& q_offset, const Vector3<T>& r, const T& r_offset) {
  const Vector3<T> qr = cross(q, r);
  return {dot(p, qr), p_offset * qr + cross(p, r_offset * q - q_offset * r)};
}

bool is_ideal(const AlgebraicPoint& x) { return dot(x.space, x.space) == x.time * x.time; }

bool lies_on(const HalfSpace& half_space, const AlgebraicPoint& x) {
  return dot(half_space.algebraic->normal, x.space) == half_space.algebraic->offset * x.time;
}

/// A multiple of v − u.
Vector3<Algebraic> direction_between(const AlgebraicPoint& u, const AlgebraicPoint& v) {
  return u.time * v.space - v.time * u.space;
}

}  // namespace

Position::Position(BallVector value)
    : exact(std::move(value)), near(rough(exact)), error(radius(exact)) {}

HalfSpace::HalfSpace(BallVector unit_normal, ArbReal distance)
    : normal(std::move(unit_normal)),
      offset(std::move(distance)),
      near_offset(offset.to_double()),
      error(2 * cube_half_width * normal.error + radius(offset) + scan_rounding) {}

HalfSpace HalfSpace::towards_base(const Element& g) {
  const HyperboloidPoint<ArbReal> other = orbit_point(g.matrix);
  const ArbReal size = sqrt(dot(other.space, other.space));
  HalfSpace result((1 / size) * other.space, size / (other.time + 1));
  if (g.algebraic) {
    const AlgebraicPoint image = orbit_point(*g.algebraic);
    result.algebraic =
        std::make_shared<const AlgebraicPlane>(AlgebraicPlane{image.space, image.time - 1});
  }
  return result;
}

Polytope::Polytope(Algebra& algebra) : algebra_(&algebra) {
  const ArbReal one(1, algebra.precision());
  for (const Vector3<int>& axis : {Vector3<int>{0, 1, 0}, {1, 0, 0}, {0, 0, 1}}) {
    for (const int sign : {1, -1}) {
      const auto [x, y, z] = sign * axis;
      HalfSpace side({x * one, y * one, z * one}, cube_half_width * one);
      side.algebraic =
          std::make_shared<const AlgebraicPlane>(AlgebraicPlane{{x, y, z}, cube_half_width});
      live_.push_back(faces_.size());
      faces_.push_back({std::move(side), {}});
    }
  }
  for (std::size_t k = 0; k < 8; ++k) add_vertex(k % 2, 2 + k / 2 % 2, 4 + k / 4);
}

void Polytope::add_vertex(std::size_t a, std::size_t b, std::size_t c) {
  const HalfSpace& p = plane(a);
  const HalfSpace& q = plane(b);
  const HalfSpace& r = plane(c);
  const auto [scale, point] =
      meeting_point(p.normal.exact, p.offset, q.normal.exact, q.offset, r.normal.exact, r.offset);
  Position at((1 / scale) * point);
  if (!(at.error < 1)) throw Undecided();
  const Sketch sketch{at.near, 2 * at.error};
  Vertex vertex{std::move(at), Place::on, {a, b, c}};
  std::size_t number = vertices_.size();
  if (vacant_.empty()) {
    vertices_.push_back(std::move(vertex));
    sketches_.push_back(sketch);
  } else {
    number = vacant_.back();
    vacant_.pop_back();
    vertices_[number] = std::move(vertex);
    sketches_[number] = sketch;
  }
  for (const std::size_t face : {a, b, c}) faces_[face].vertices.push_back(number);
  const BallVector& x = vertices_[number].at.exact;
  vertices_[number].place = static_cast<Place>(
      algebra_->sign(dot(x, x) - 1, [&] { return is_ideal(algebraic_vertex(number)); }));
}

const AlgebraicPoint& Polytope::algebraic_vertex(std::size_t number) const {
  const Vertex& vertex = vertices_[number];
  if (!vertex.algebraic) {
    if (vertex.faces.size() < 3) throw Undecided();
    const auto& [p, p_offset] = *plane(vertex.faces[0]).algebraic;
    const auto& [q, q_offset] = *plane(vertex.faces[1]).algebraic;
    const auto& [r, r_offset] = *plane(vertex.faces[2]).algebraic;
    AlgebraicPoint point = meeting_point(p, p_offset, q, q_offset, r, r_offset);
    if (point.time.is_zero()) throw Undecided();
    vertex.algebraic = std::make_shared<const AlgebraicPoint>(std::move(point));
  }
  return *vertex.algebraic;
}

std::vector<std::size_t> Polytope::remove_vertices(const std::vector<std::size_t>& numbers) {
  std::vector<std::size_t> touched;
  for (const std::size_t number : numbers) {
    for (const std::size_t face : std::exchange(vertices_[number].faces, {})) {
      std::erase(faces_[face].vertices, number);
      touched.push_back(face);
    }
    sketches_[number] = {{}, -HUGE_VAL};
    vacant_.push_back(number);
  }
  std::vector<std::size_t> lost;
  for (const std::size_t face : touched) {
    if (!has(face) || faces_[face].vertices.size() >= 3) continue;
    for (const std::size_t number : faces_[face].vertices) {
      std::erase(vertices_[number].faces, face);
    }
    faces_[face] = {};
    std::erase(live_, face);
    lost.push_back(face);
  }
  return lost;
}

std::vector<std::size_t> Polytope::common_vertices(std::size_t a, std::size_t b) const {
  if (faces_[b].vertices.size() < faces_[a].vertices.size()) std::swap(a, b);
  std::vector<std::size_t> result;
  for (const std::size_t number : faces_[a].vertices) {
    if (holds(vertices_[number].faces, b)) result.push_back(number);
  }
  if (result.size() > 2) throw Undecided();
  return result;
}

std::optional<std::size_t> Polytope::face_through(const std::vector<std::size_t>& on) const {
  if (on.size() < 3) return std::nullopt;
  for (const std::size_t face : vertices_[on[0]].faces) {
    const auto in_face = [&](std::size_t number) { return holds(vertices_[number].faces, face); };
    if (face >= cube_faces && std::ranges::all_of(on, in_face)) return face;
  }
  throw Undecided();
}

Polytope::Cut Polytope::cut(HalfSpace half_space) {
  algebra_->budget().spend(2 + sketches_.size() / 1024);
  std::vector<std::size_t> outside;
  std::vector<std::size_t> on;
  for (std::size_t k = 0; k < sketches_.size(); ++k) {
    if (half_space.near_excess(sketches_[k].at) < -half_space.error - sketches_[k].error) continue;
    if (vertices_[k].faces.empty()) continue;
    const int sign = side_of_vertex(half_space, k);
    if (sign >= 0) (sign > 0 ? outside : on).push_back(k);
  }
  if (outside.empty()) return {.face = face_through(on)};

  std::vector<std::array<std::size_t, 2>> crossed_edges;
  for (const std::size_t number : outside) {
    const std::vector<std::size_t>& around = vertices_[number].faces;
    for (std::size_t i = 0; i < around.size(); ++i) {
      for (std::size_t j = i + 1; j < around.size(); ++j) {
        for (const std::size_t end : common_vertices(around[i], around[j])) {
          if (!holds(outside, end) && !holds(on, end)) {
            crossed_edges.push_back({around[i], around[j]});
          }
        }
      }
    }
  }
  if (on.size() + crossed_edges.size() < 3) throw Undecided();
  algebra_->budget().spend(2 * crossed_edges.size());
  const std::size_t face = faces_.size();
  faces_.push_back({std::move(half_space), on});
  live_.push_back(face);
  for (const std::size_t number : on) vertices_[number].faces.push_back(face);
  for (const auto& [a, b] : crossed_edges) add_vertex(a, b, face);
  return {face, true, remove_vertices(outside)};
}

std::optional<Polytope::Edge> Polytope::edge(std::size_t face, std::size_t neighbour) const {
  const std::vector<std::size_t> ends = common_vertices(face, neighbour);
  if (ends.size() < 2) return std::nullopt;
  return Edge{neighbour, ends[0], ends[1]};
}

std::vector<Polytope::Edge> Polytope::edges(std::size_t face) const {
  const std::vector<std::size_t>& corners = faces_[face].vertices;
  std::vector<Edge> result;
  const auto edge_from = [&](std::size_t corner) {
    for (const std::size_t other : vertices_[corner].faces) {
      if (other == face || (!result.empty() && other == result.back().neighbour)) continue;
      if (const auto found = edge(face, other)) {
        return Edge{other, corner, found->from == corner ? found->to : found->from};
      }
    }
    throw Undecided();
  };
  do {
    result.push_back(edge_from(result.empty() ? corners[0] : result.back().to));
  } while (result.back().to != corners[0] && result.size() <= corners.size());
  if (result.size() != corners.size()) throw Undecided();
  return result;
}

BallVector Polytope::foot(const Edge& edge) const {
  const BallVector& start = vertices_[edge.from].at.exact;
  const BallVector along = vertices_[edge.to].at.exact - start;
  return start - (dot(start, along) / dot(along, along)) * along;
}

AlgebraicPoint Polytope::algebraic_foot(const Edge& edge) const {
  const AlgebraicPoint& start = algebraic_vertex(edge.from);
  const Vector3<Algebraic> along = direction_between(start, algebraic_vertex(edge.to));
  const Algebraic scale = dot(along, along);
  return {scale * start.time, scale * start.space - dot(start.space, along) * along};
}

Place Polytope::place(const Edge& edge) const {
  const Vertex& u = vertices_[edge.from];
  const Vertex& v = vertices_[edge.to];
  if (u.place == Place::inside || v.place == Place::inside) return Place::inside;
  if (u.place == Place::on && v.place == Place::on) return Place::inside;
  const BallVector along = v.at.exact - u.at.exact;
  const auto slope = [&](std::size_t end) {
    return algebra_->sign(dot(vertices_[end].at.exact, along), [&] {
      const auto line = direction_between(algebraic_vertex(edge.from), algebraic_vertex(edge.to));
      return dot(algebraic_vertex(end).space, line).is_zero();
    });
  };
  if (slope(edge.from) >= 0 || slope(edge.to) <= 0) return Place::outside;
  if (u.place == Place::on || v.place == Place::on) return Place::inside;
  const BallVector nearest = foot(edge);
  return static_cast<Place>(
      algebra_->sign(dot(nearest, nearest) - 1, [&] { return is_ideal(algebraic_foot(edge)); }));
}

int Polytope::side_of_vertex(const HalfSpace& half_space, std::size_t number) const {
  return side(half_space, vertices_[number].at,
              [&] { return lies_on(half_space, algebraic_vertex(number)); });
}

int Polytope::side_of_centre(const HalfSpace& half_space, std::size_t face) const {
  const HalfSpace& own = plane(face);
  return side(half_space, Position(own.offset * own.normal.exact), [&] {
    const auto& [normal, offset] = *own.algebraic;
    return lies_on(half_space, {dot(normal, normal), offset * normal});
  });
}

bool Polytope::reaches(const Vector& normal, double offset) const {
  return std::ranges::any_of(sketches_,
                             [&](const Sketch& s) { return dot(normal, s.at) > offset; });
}

}  // namespace matpick::kleinian
