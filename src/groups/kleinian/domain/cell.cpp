#include "groups/kleinian/domain/cell.hpp"

#include <algorithm>

namespace matpick::kleinian {

// |tr²g − 4| + |tr [g, h] − 2| is at least 1 in a discrete group, unless h fixes or swaps the
// fixed points of g. In those cases the commutator has trace 2, or h has trace 0.
bool breaks_jorgensen(const Element& g, const Element& h) {
  const auto terms = [](const auto& a, const auto& b) {
    using C = decltype(a.a);
    return std::pair(trace(a) * trace(a) - C(4), -(a * b + -(b * a)).determinant());
  };
  const auto [near_first, near_second] = terms(g.near, h.near);
  if (!(std::abs(near_first) + std::abs(near_second) < 1)) return false;
  const auto [first, second] = terms(g.matrix, h.matrix);
  return !may_vanish(second) && !may_vanish(trace(h.matrix)) &&
         less(sqrt(norm(first)) + sqrt(norm(second)), 1).value_or(false);
}

std::vector<std::size_t> Cell::faces() const {
  const std::vector<std::size_t>& all = polytope_.faces();
  return {std::ranges::lower_bound(all, Polytope::cube_faces), all.end()};
}

std::optional<std::size_t> Cell::partner(std::size_t face) const {
  const std::size_t other = labels_[face].partner;
  return other != 0 && polytope_.has(other) ? std::optional(other) : std::nullopt;
}

void Cell::add_generator(const ArbMatrix2& matrix) {
  add_generator(algebra_->generator(matrix, generators_.size() + 1));
}

void Cell::add_generator(Element g) {
  generators_.push_back(std::move(g));
  offer(reduce(generators_.back()));
}

/// Most candidates are faces already. The shorter word stays.
bool Cell::has_face_of(const Element& g) {
  const Vector image = orbit_point(g.near).space;
  const Vector normal = unit(image);
  for (const std::size_t face : polytope_.faces()) {
    const Vector gap = polytope_.plane(face).normal.near - normal;
    if (face < Polytope::cube_faces || !(dot(gap, gap) < 1e-16)) continue;
    if (!algebra_->equal(element(face), g)) continue;
    if (weight(g.word) < weight(element(face).word)) {
      if (const auto other = partner(face)) labels_[*other].element = Algebra::inverse(g);
      labels_[face].element = g;
    }
    return true;
  }
  return false;
}

Polytope::Cut Cell::cut(const Element& g) {
  HalfSpace half_space = HalfSpace::towards_base(g);
  Budget& budget = algebra_->budget();
  budget.least_displacement = std::min(budget.least_displacement, 2 * half_space.near_offset);
  budget.faces = polytope_.faces().size();
  if (!(half_space.error < 0.1)) throw Undecided();

  Polytope::Cut result = polytope_.cut(std::move(half_space));
  for (const std::size_t lost : result.lost_faces) labels_[lost] = {};
  if (result.is_new) {
    labels_.push_back({g});
    if (g.word.size() * polytope_.faces().size() > max_letters) {
      std::size_t letters = 0;
      for (const std::size_t face : faces()) letters += element(face).word.size();
      if (letters > max_letters) throw WordsTooLong();
    }
    queue_neighbours(labels_.size() - 1);
  } else if (result.face) {
    Element& known = labels_[*result.face].element;
    if (!algebra_->equal(known, g)) throw FixedBasePoint();
    if (weight(g.word) < weight(known.word)) known = g;
  }
  return result;
}

void Cell::queue_neighbours(std::size_t face) {
  const RoughMatrix back = element(face).near.adjugate();
  for (const Polytope::Edge& edge : polytope_.edges(face)) {
    if (edge.neighbour < Polytope::cube_faces) continue;
    const double size = norm2(back * element(edge.neighbour).near);
    if (!std::isfinite(size)) throw Undecided();
    candidates_.emplace(size, face, edge.neighbour);
  }
}

bool Cell::offer(const Element& g) {
  if (has_face_of(g)) return false;
  const BallVector shift = orbit_point(g.matrix).space;
  if (may_vanish(shift.z) && algebra_->is_zero({shift.x, shift.y}, needs_no_proof) &&
      algebra_->is_zero(shift.z, needs_no_proof)) {
    if (!algebra_->is_identity(g)) throw FixedBasePoint();
    return false;
  }
  const Polytope::Cut forward = cut(g);
  const Polytope::Cut backward = cut(Algebra::inverse(g));
  if (forward.face && backward.face) {
    labels_[*forward.face].partner = *backward.face;
    labels_[*backward.face].partner = *forward.face;
  }
  if (!forward.is_new && !backward.is_new) return false;
  if (algebra_->is_endless_rotation(g)) throw EndlessRotation();
  if (norm(trace(g.near) * trace(g.near) - 4.0) < 1) {
    for (const std::size_t face : faces()) {
      if (breaks_jorgensen(g, element(face))) throw NotDiscrete{{}, g.word, element(face).word};
    }
  }
  return true;
}

bool Cell::may_cut(const RoughMatrix& g, double error) const {
  const HyperboloidPoint<double> image = orbit_point(g);
  return polytope_.reaches(image.space, image.time - 1 - error);
}

std::optional<std::size_t> Cell::violated_face(const ArbMatrix2& frame) const {
  const HyperboloidPoint<ArbReal> image = orbit_point(frame);
  const Position point((1 / image.time) * image.space);
  algebra_->budget().spend(1 + polytope_.faces().size() / 256);
  std::optional<std::size_t> best;
  double best_gain = 0;
  for (const std::size_t face : faces()) {
    if (labels_[face].is_aside) continue;
    const HalfSpace& plane = polytope_.plane(face);
    const double gain =
        plane.near_excess(point.near) * plane.near_offset * (norm2(element(face).near) + 2);
    if ((!best || gain > best_gain) && polytope_.side(plane, point, needs_no_proof) > 0) {
      best = face;
      best_gain = gain;
    }
  }
  return best;
}

Element Cell::reduce(Element g) const {
  std::optional<std::size_t> previous;
  while (const auto face = violated_face(g.matrix)) {
    Element step = Algebra::inverse(element(*face));
    g = algebra_->product(step, g);
    // A face that comes twice may come very often: go on with its squares while they help.
    while (face == previous) {
      Element further = algebra_->product(step, g);
      if (!less(norm2(further.matrix), norm2(g.matrix)).value_or(false)) break;
      g = std::move(further);
      step = algebra_->product(step, step);
    }
    previous = face;
  }
  return g;
}

Element Cell::way_home(const ArbMatrix2& frame) const {
  Element way = algebra_->identity();
  while (const auto face = violated_face(way.matrix * frame)) {
    way = algebra_->product(Algebra::inverse(element(*face)), way);
  }
  return way;
}

bool Cell::seems_to_generate(RoughMatrix g) const {
  const std::vector<std::size_t> all = faces();
  for (;;) {
    const HyperboloidPoint<double> image = orbit_point(g);
    const Vector point = (1 / image.time) * image.space;
    const auto face = std::ranges::find_if(
        all, [&](std::size_t k) { return polytope_.plane(k).near_excess(point) > 1e-9; });
    if (face == all.end()) return image.time < 1 + 1e-6;
    g = element(*face).near.adjugate() * g;
  }
}

bool Cell::recall_generators() {
  bool shrank = false;
  for (const Element& generator : generators_) {
    shrank = offer(reduce(generator)) || shrank;
    shrank = offer(generator) || shrank;
  }
  next_recall_ = labels_.size() + labels_.size() / 4 + 8;
  return shrank;
}

bool Cell::settle(double largest_norm2, std::uint64_t most_used) {
  while (!candidates_.empty()) {
    const auto [size, face, neighbour] = candidates_.top();
    if (size > largest_norm2 || algebra_->budget().used > most_used) return false;
    candidates_.pop();
    if (!polytope_.has(face) || !polytope_.has(neighbour)) continue;
    const auto edge = polytope_.edge(face, neighbour);
    if (!edge || polytope_.place(*edge) != Place::inside) continue;
    const Element quotient = algebra_->product(Algebra::inverse(element(face)), element(neighbour));
    if (offer(quotient)) offer(reduce(quotient));
    // Without the generators the faces could settle on a subgroup, whose domain may be infinite.
    if (labels_.size() >= next_recall_) recall_generators();
  }
  return true;
}

}  // namespace matpick::kleinian
