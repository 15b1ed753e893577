// A convex polytope in the Klein model, cut down one half-space at a time.
//
// It begins as a cube around the unit ball, so vertices may lie outside hyperbolic space. A vertex
// knows all the faces through it, however many. For a Fuchsian group it is a prism along y.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "groups/kleinian/domain/algebra.hpp"

namespace matpick::kleinian {

/// Where something lies with respect to the unit sphere.
enum class Place { inside = -1, on = 0, outside = 1 };

/// A vector on balls, with doubles that decide most signs. `error` bounds the sum of their errors.
struct Position {
  BallVector exact;
  Vector near;
  double error;

  explicit Position(BallVector value);
};

/// The point space / time of the Klein model, exactly. The time may have either sign.
using AlgebraicPoint = HyperboloidPoint<Algebraic>;

/// The plane normal · x = offset.
struct AlgebraicPlane {
  Vector3<Algebraic> normal;
  Algebraic offset;
};

/// The half-space normal · x ≤ offset, with a normal of length 1.
struct HalfSpace {
  Position normal;
  ArbReal offset;
  double near_offset;
  double error;
  std::shared_ptr<const AlgebraicPlane> algebraic{};  ///< Its plane, in a proof.

  HalfSpace(BallVector unit_normal, ArbReal distance);
  /// The points that are nearer to the base point than to its image.
  static HalfSpace towards_base(const Element& g);

  [[nodiscard]] double near_excess(const Vector& x) const {
    return dot(normal.near, x) - near_offset;
  }
};

class Polytope {
 public:
  /// Faces with lower numbers are the cube's. The first two are the ends of a prism.
  static constexpr std::size_t cube_faces = 6;

  struct Vertex {
    Position at;
    Place place;
    std::vector<std::size_t> faces;  ///< Ascending; empty for a vertex that is gone.
    mutable std::shared_ptr<const AlgebraicPoint> algebraic{};
  };
  /// An edge, seen from one of its faces.
  struct Edge {
    std::size_t neighbour;
    std::size_t from;
    std::size_t to;
  };
  struct Cut {
    std::optional<std::size_t> face{};  ///< The face that lies in the plane, if there is one.
    bool is_new = false;
    std::vector<std::size_t> lost_faces{};
  };

  explicit Polytope(Algebra& algebra);

  Cut cut(HalfSpace half_space);

  /// The faces that remain, ascending, with the cube's.
  [[nodiscard]] const std::vector<std::size_t>& faces() const { return live_; }
  [[nodiscard]] bool has(std::size_t face) const { return faces_[face].plane.has_value(); }
  [[nodiscard]] const HalfSpace& plane(std::size_t face) const {
    return faces_[face].plane.value();
  }
  [[nodiscard]] const Vertex& vertex(std::size_t number) const { return vertices_[number]; }

  /// In order around the face.
  [[nodiscard]] std::vector<Edge> edges(std::size_t face) const;
  [[nodiscard]] std::optional<Edge> edge(std::size_t face, std::size_t neighbour) const;

  /// Whether an edge enters the ball, touches it between its ends, or neither.
  [[nodiscard]] Place place(const Edge& edge) const;
  /// The point of an edge's line that is nearest to the centre.
  [[nodiscard]] BallVector foot(const Edge& edge) const;

  /// These two are for a proof.
  [[nodiscard]] const AlgebraicPoint& algebraic_vertex(std::size_t number) const;
  [[nodiscard]] AlgebraicPoint algebraic_foot(const Edge& edge) const;

  /// 1 outside the half-space, 0 on its plane, −1 inside. `lies_on` is the check of a 0.
  template <typename Check>
  [[nodiscard]] int side(const HalfSpace& half_space, const Position& point,
                         const Check& lies_on) const {
    const double excess = half_space.near_excess(point.near);
    if (std::abs(excess) > half_space.error + 2 * point.error) return excess > 0 ? 1 : -1;
    return algebra_->sign(dot(half_space.normal.exact, point.exact) - half_space.offset, lies_on);
  }
  [[nodiscard]] int side_of_vertex(const HalfSpace& half_space, std::size_t number) const;
  /// For the point of the face's plane that is nearest to the centre.
  [[nodiscard]] int side_of_centre(const HalfSpace& half_space, std::size_t face) const;
  /// Whether normal · x > offset at some vertex, in doubles.
  [[nodiscard]] bool reaches(const Vector& normal, double offset) const;

 private:
  struct Face {
    std::optional<HalfSpace> plane;
    std::vector<std::size_t> vertices;
  };
  /// What a scan reads of each vertex, kept together.
  struct Sketch {
    Vector at;
    double error;
  };

  [[nodiscard]] std::vector<std::size_t> common_vertices(std::size_t a, std::size_t b) const;
  [[nodiscard]] std::optional<std::size_t> face_through(const std::vector<std::size_t>& on) const;
  void add_vertex(std::size_t a, std::size_t b, std::size_t c);
  std::vector<std::size_t> remove_vertices(const std::vector<std::size_t>& numbers);

  Algebra* algebra_;
  std::vector<Face> faces_;
  std::vector<std::size_t> live_;
  std::vector<Vertex> vertices_;
  std::vector<Sketch> sketches_;
  std::vector<std::size_t> vacant_;
};

}  // namespace matpick::kleinian
