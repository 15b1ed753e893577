#include "groups/kleinian/domain/cusps.hpp"

#include <algorithm>
#include <set>

namespace matpick::kleinian {
namespace {

/// A point where the cell touches the sphere: a vertex, or the foot of a tangent edge.
struct IdealPoint {
  Vector at;
  ArbComplex top;  // The point is top / bottom.
  ArbComplex bottom;
  std::pair<ComplexAlgebraic, ComplexAlgebraic> algebraic{};  // Top and bottom, in a proof.
  std::set<std::size_t> faces{};
  std::optional<Element> to_root{};  // Maps it to the first point of its cycle.
};

IdealPoint ideal_point(const BallVector& v) {
  const Vector at = rough(v);
  if (at.z < 0) return {at, {v.x, v.y}, 1 - v.z};
  return {at, 1 + v.z, {v.x, -v.y}};
}

void set_algebraic(IdealPoint& point, const AlgebraicPoint& exact) {
  const auto& [x, y, z] = exact.space;
  point.algebraic = point.at.z < 0
                        ? std::pair(ComplexAlgebraic(x, y), ComplexAlgebraic(exact.time - z))
                        : std::pair(ComplexAlgebraic(exact.time + z), ComplexAlgebraic(x, -y));
}

/// 0 if the matrix takes the point u / v to the point x / y.
template <typename C>
C miss(const Matrix2<C>& m, const C& u, const C& v, const C& x, const C& y) {
  return (m.a * u + m.b * v) * y - (m.c * u + m.d * v) * x;
}

bool has_trace_two(const Element& g) {
  const ComplexAlgebraic t = trace(*g.algebraic);
  return t == 2 || t == -2;
}

class CuspFinder {
 public:
  CuspFinder(Cell& cell, const FaceNumbers& numbers)
      : cell_(cell), algebra_(cell.algebra()), numbers_(numbers) {
    const Polytope& shape = cell.polytope();
    std::map<std::pair<std::size_t, std::size_t>, std::size_t> known;
    for (const auto& [face, number] : numbers) {
      for (const Polytope::Edge& edge : shape.edges(face)) {
        const auto add = [&, face = face](std::size_t u, std::size_t v, const BallVector& at) {
          const auto [entry, is_new] = known.emplace(std::minmax(u, v), points_.size());
          if (is_new) points_.push_back(ideal_point(at));
          if (is_new && algebra_.proves()) {
            set_algebraic(points_.back(),
                          u == v ? shape.algebraic_vertex(u) : shape.algebraic_foot(edge));
          }
          points_[entry->second].faces.insert(face);
          on_face_[face].push_back(entry->second);
        };
        const Polytope::Vertex& vertex = shape.vertex(edge.from);
        if (vertex.place == Place::on) add(edge.from, edge.from, vertex.at.exact);
        if (shape.place(edge) == Place::on) add(edge.from, edge.to, shape.foot(edge));
      }
    }
  }

  void add_to(Domain& domain) {
    for (std::size_t root = 0; root < points_.size(); ++root) {
      if (points_[root].to_root) continue;
      std::vector<std::size_t> cycle{root};
      const std::vector<Element> basis = translations(points_[root], loops(cycle));
      if (basis.empty()) continue;
      ++domain.cusps;
      for (const std::size_t member : cycle) add_point(points_[member], basis, domain);
    }
  }

 private:
  /// The point of the partner that the face's element maps to this one.
  std::optional<std::size_t> preimage(const IdealPoint& point, std::size_t face) {
    const Element& g = cell_.element(face);
    for (const std::size_t other : on_face_[cell_.partner(face).value_or(0)]) {
      const IdealPoint& from = points_[other];
      const auto hits = [&] {
        return miss(*g.algebraic, from.algebraic.first, from.algebraic.second,
                    point.algebraic.first, point.algebraic.second)
            .is_zero();
      };
      if (algebra_.is_zero(miss(g.matrix, from.top, from.bottom, point.top, point.bottom), hits))
        return other;
    }
    return std::nullopt;
  }

  /// Extends the cycle from its root, and returns generators of the root's stabiliser.
  std::vector<Element> loops(std::vector<std::size_t>& cycle) {
    std::vector<Element> result;
    points_[cycle[0]].to_root = algebra_.identity();
    for (std::size_t k = 0; k < cycle.size(); ++k) {
      const IdealPoint& point = points_[cycle[k]];
      for (const std::size_t face : point.faces) {
        const auto other = preimage(point, face);
        if (!other) continue;
        Element path = algebra_.product(point.to_root.value(), cell_.element(face));
        if (std::optional<Element>& known = points_[*other].to_root; known) {
          result.push_back(algebra_.product(path, Algebra::inverse(*known)));
        } else {
          known = std::move(path);
          cycle.push_back(*other);
        }
      }
    }
    return result;
  }

  bool is_unipotent(const Element& g) {
    const ArbComplex t = trace(g.matrix);
    return algebra_.is_zero(t - (t.re.to_double() < 0 ? -2 : 2), [&] { return has_trace_two(g); });
  }

  /// Short independent translations in the group that the loops generate. They span a subgroup of
  /// finite index in all of its translations, which is enough to jump by.
  std::vector<Element> translations(const IdealPoint& root, const std::vector<Element>& loops) {
    std::vector<Element> found;
    std::vector<Element> rotations;
    for (const Element& loop : loops) {
      const ArbComplex t = trace(loop.matrix);
      if (algebra_.sign(t.im, [&] { return trace(*loop.algebraic).im.is_zero(); }) != 0 ||
          algebra_.sign(abs(t.re) - 2, [&] { return has_trace_two(loop); }) > 0) {
        throw Undecided();
      }
      (is_unipotent(loop) ? found : rotations).push_back(loop);
    }
    const auto conjugated = [&](const Element& by, const Element& g) {
      return algebra_.product(algebra_.product(by, g), Algebra::inverse(by));
    };
    for (const Element& rotation : rotations) {
      found.push_back(
          algebra_.product(conjugated(rotations[0], rotation), Algebra::inverse(rotation)));
    }
    std::erase_if(found, [&](const Element& g) { return algebra_.is_identity(g); });
    if (found.empty()) return {};

    const RoughMatrix chart = chart_at(rough(root.top), rough(root.bottom));
    const auto shift = [&](const Element& g) { return (chart * g.near * adjoint(chart)).b; };
    const auto cost = [&](const Element& g) {
      return std::pair(static_cast<float>(norm(shift(g))), weight(g.word));
    };
    std::vector<Element> basis{*std::ranges::min_element(found, {}, cost)};
    for (const Element& rotation : rotations) found.push_back(conjugated(rotation, basis[0]));
    std::erase_if(found, [&](const Element& g) {
      const ArbMatrix2& first = basis[0].matrix;
      const ArbMatrix2 n = g.matrix + -g.matrix.adjugate();
      return may_vanish(trace(n * adjoint(first + -first.adjugate())).im);
    });
    if (!found.empty()) basis.push_back(*std::ranges::min_element(found, {}, cost));
    if (!std::ranges::all_of(basis, [&](const Element& g) { return is_unipotent(g); })) {
      throw Undecided();
    }
    return basis;
  }

  void add_point(const IdealPoint& point, const std::vector<Element>& basis, Domain& domain) const {
    CuspPoint result{.at = point.at};
    const Word& path = point.to_root.value().word;
    for (const Element& translation : basis) {
      Word word = inverse(path);
      append(word, translation.word);
      append(word, path);
      result.translations.push_back(std::move(word));
    }
    for (const std::size_t face : point.faces) {
      domain.faces[numbers_.at(face)].cusp_points.push_back(domain.cusp_points.size());
    }
    domain.cusp_points.push_back(std::move(result));
  }

  Cell& cell_;
  Algebra& algebra_;
  const FaceNumbers& numbers_;
  std::vector<IdealPoint> points_;
  std::map<std::size_t, std::vector<std::size_t>> on_face_;
};

}  // namespace

void add_cusps(Cell& cell, const FaceNumbers& numbers, Domain& domain) {
  CuspFinder(cell, numbers).add_to(domain);
}

}  // namespace matpick::kleinian
