#include "groups/kleinian/domain/poincare.hpp"

#include <algorithm>
#include <set>

#include "groups/kleinian/domain/cusps.hpp"
#include "groups/kleinian/domain/volume.hpp"

namespace matpick::kleinian {
namespace {

/// An edge as (face, neighbour). The same edge seen from the neighbour is another side.
using Side = std::pair<std::size_t, std::size_t>;

ArbReal dihedral_angle(const HalfSpace& p, const HalfSpace& q) {
  const ArbReal cosine = p.offset * q.offset - dot(p.normal.exact, q.normal.exact);
  return apply(arb_acos, cosine / sqrt((1 - square(p.offset)) * (1 - square(q.offset))));
}

class Verifier {
 public:
  explicit Verifier(Cell& cell) : cell_(cell), algebra_(cell.algebra()), shape_(cell.polytope()) {}

  std::optional<Domain> run() {
    find_real_faces();
    if (cell_.recall_generators() || !faces_are_paired() || !cycles_close()) return std::nullopt;
    add_generator_relations();
    describe_faces();
    add_cusps(cell_, numbers_, domain_);
    if (has_finite_volume()) {
      domain_.volume = algebra_.dimension() == 2 ? area() : volume(domain_.faces, 3);
    }
    check_margins();
    return std::move(domain_);
  }

 private:
  /// A face meets the ball along an edge, or holds the whole disc in which its plane does.
  void find_real_faces() {
    std::vector<std::size_t> real;
    for (const std::size_t face : cell_.faces()) {
      const std::vector<Polytope::Edge> all = shape_.edges(face);
      std::vector<Polytope::Edge>& inner = edges_[face];
      std::ranges::copy_if(all, std::back_inserter(inner),
                           [&](const auto& edge) { return shape_.place(edge) == Place::inside; });
      const auto keeps_centre = [&](const Polytope::Edge& edge) {
        return shape_.side_of_centre(shape_.plane(edge.neighbour), face) < 0;
      };
      if (!inner.empty() || std::ranges::all_of(all, keeps_centre)) {
        real.push_back(face);
      } else {
        cell_.set_aside(face);
      }
    }
    std::ranges::stable_sort(real, {}, [&](std::size_t face) {
      return static_cast<float>(shape_.plane(face).near_offset);
    });
    for (const std::size_t face : real) numbers_.emplace(face, numbers_.size());
  }

  /// If g⁻¹ maps the face of g out of the cell, across the face of h, then g·h cuts the cell.
  bool faces_are_paired() {
    std::vector<Element> lonely;
    for (const auto& [face, number] : numbers_) {
      if (!numbers_.contains(cell_.partner(face).value_or(0)))
        lonely.push_back(cell_.element(face));
    }
    bool shrank = false;
    for (const Element& g : lonely) {
      for (const std::size_t face : cell_.faces()) {
        if (!shape_.has(face)) continue;
        const Element& h = cell_.element(face);
        const double error = 1e-9 * norm2(g.near) * norm2(h.near);
        if (cell_.may_cut(g.near * h.near, error) && cell_.offer(algebra_.product(g, h))) {
          shrank = true;
          break;
        }
      }
    }
    if (!lonely.empty() && !shrank) throw Undecided();
    return lonely.empty();
  }

  [[nodiscard]] std::size_t partner(std::size_t face) const {
    return cell_.partner(face).value_or(0);
  }

  /// Crosses the side's face, and returns the side of the next tile that lies on the same edge.
  /// It also checks that the pairing maps the partner into the face, as far as this edge goes.
  Side next(const Side& side) {
    const std::size_t opposite = partner(side.first);
    const HalfSpace image = HalfSpace::towards_base(
        algebra_.product(cell_.element(opposite), cell_.element(side.second)));
    std::set<std::size_t> on;
    for (const Polytope::Edge& edge : shape_.edges(opposite)) {
      const int sign = shape_.side_of_vertex(image, edge.from);
      if (sign > 0) throw Undecided();
      if (sign == 0) on.insert(edge.from);
    }
    for (const Polytope::Edge& edge : edges_[opposite]) {
      if (on == std::set{edge.from, edge.to} && numbers_.contains(edge.neighbour)) {
        return {edge.neighbour, opposite};
      }
    }
    throw Undecided();
  }

  bool cycles_close() {
    std::map<Side, Side> successor;
    for (const auto& [face, number] : numbers_) {
      for (const Polytope::Edge& edge : edges_[face]) {
        successor[{face, edge.neighbour}] = next({face, edge.neighbour});
      }
    }
    std::set<Side> seen;
    for (const auto& [start, unused] : successor) {
      if (seen.contains(start)) continue;
      std::vector<Side> sides{start};
      while (successor.at(sides.back()) != start) {
        sides.push_back(successor.at(sides.back()));
        if (sides.size() > successor.size()) throw Undecided();
      }
      for (const auto& [face, neighbour] : sides)
        seen.insert({{face, neighbour}, {neighbour, face}});
      if (!cycle_closes(sides)) return false;
    }
    return true;
  }

  /// The product around a cycle turns by the sum of its angles, which must be 2π / order.
  bool cycle_closes(const std::vector<Side>& sides) {
    Cycle cycle;
    std::vector<Element> steps;
    Element turn = algebra_.identity();
    ArbReal angle;
    for (const auto& [face, neighbour] : sides) {
      cycle.faces.push_back(numbers_.at(face));
      steps.push_back(cell_.element(face));
      turn = algebra_.product(turn, steps.back());
      angle += dihedral_angle(shape_.plane(face), shape_.plane(neighbour));
    }
    const ArbReal turns = ldexp(ArbReal::pi(algebra_.precision()), 1) / angle;
    if (!(radius(turns) < 0.01)) throw Undecided();
    cycle.order = turns.round_midpoint().to_mpz();
    if (cycle.order > 0 && may_vanish(turns - ArbReal(cycle.order, 64))) {
      const Element whole = algebra_.power(turn, cycle.order);
      if (algebra_.is_identity(whole)) {
        domain_.relations.push_back(whole.word);
        domain_.cycles.push_back(std::move(cycle));
        return true;
      }
    }
    if (algebra_.is_endless_rotation(turn)) throw EndlessRotation();
    // Some tile near the end of a full turn overlaps the cell.
    Element tile = algebra_.power(turn, cycle.order > 1 ? mpz_class(cycle.order - 1) : 0);
    bool shrank = false;
    for (std::size_t k = 0; k < 2 * steps.size(); ++k) {
      tile = algebra_.product(tile, steps[k % steps.size()]);
      shrank = cell_.offer(tile) || shrank;
    }
    if (!shrank) throw Undecided();
    return false;
  }

  void add_generator_relations() {
    for (const Element& generator : cell_.generators()) {
      const Element rest = cell_.reduce(generator);
      if (!algebra_.is_identity(rest)) throw Undecided();
      domain_.relations.push_back(rest.word);
    }
    for (const auto& [face, number] : numbers_) {
      const Element round_trip =
          algebra_.product(cell_.element(face), cell_.element(partner(face)));
      if (!algebra_.is_identity(round_trip)) throw Undecided();
      domain_.relations.push_back(round_trip.word);
    }
  }

  [[nodiscard]] std::vector<Corner> corners(std::size_t face) const {
    std::vector<Corner> result;
    const auto add = [&](const BallVector& at, Place place) {
      result.push_back({rough(at), place == Place::on ? 0 : (1 - dot(at, at)).to_double()});
    };
    for (const Polytope::Edge& edge : shape_.edges(face)) {
      const Polytope::Vertex& vertex = shape_.vertex(edge.from);
      if (algebra_.dimension() == 3) {
        add(vertex.at.exact, vertex.place);
      } else if (edge.neighbour >= 2) {
        add({vertex.at.exact.x, 0, vertex.at.exact.z}, shape_.place(edge));
      }
    }
    return result;
  }

  void describe_faces() {
    domain_.faces.resize(numbers_.size());
    for (const auto& [face, number] : numbers_) {
      domain_.faces[number] = {.word = cell_.element(face).word,
                               .partner = numbers_.at(partner(face)),
                               .normal = shape_.plane(face).normal.near,
                               .offset = shape_.plane(face).near_offset,
                               .corners = corners(face)};
    }
  }

  [[nodiscard]] bool has_finite_volume() const {
    const std::size_t ends = algebra_.dimension() == 2 ? 2 : 0;
    return shape_.faces().size() == numbers_.size() + ends &&
           std::ranges::none_of(domain_.faces, [](const Face& face) {
             return std::ranges::any_of(face.corners,
                                        [](const Corner& c) { return std::signbit(c.depth); });
           });
  }

  /// By Gauss and Bonnet: the angles of a cycle add up to 2π / order, and ideal ones are 0.
  [[nodiscard]] double area() const {
    mpq_class half_turns = static_cast<long>(domain_.faces.size()) - 2;
    for (const Cycle& cycle : domain_.cycles) half_turns -= 2 / mpq_class(cycle.order);
    return (ArbReal::pi(128) * ArbReal(half_turns, 128)).to_double();
  }

  /// What was taken for 0 must be far below the domain's own scale. Otherwise a rotation by an
  /// irrational angle would pass as one of high order.
  void check_margins() {
    double log2_error = -HUGE_VAL;
    for (const auto& [face, number] : numbers_) {
      const double scale = std::log2(shape_.plane(face).near_offset);
      if (algebra_.log2_widest_zero() > 2 * scale - 5) throw Undecided();
      const ArbMatrix2& matrix = cell_.element(face).matrix;
      log2_error = std::max(log2_error, log2_radius(matrix) + log2_size(matrix));
    }
    domain_.log10_error = log2_error / bits_per_digit;
    domain_.log10_tolerance =
        std::max(algebra_.log2_widest_zero(), -static_cast<double>(algebra_.precision())) /
        bits_per_digit;
  }

  Cell& cell_;
  Algebra& algebra_;
  const Polytope& shape_;
  FaceNumbers numbers_;
  std::map<std::size_t, std::vector<Polytope::Edge>> edges_;  // Those that enter the ball.
  Domain domain_;
};

}  // namespace

std::optional<Domain> verify(Cell& cell) { return Verifier(cell).run(); }

}  // namespace matpick::kleinian
