// The points nearer to the base point than to its images under the elements found so far.
//
// The cell always contains the Dirichlet domain. Where the faces of g and h meet, the tile g·cell
// must have a face towards h, so g⁻¹·h is a candidate. Candidates are tried shortest first.
#pragma once

#include <deque>
#include <queue>
#include <tuple>
#include <vector>

#include "groups/kleinian/domain/polytope.hpp"

namespace matpick::kleinian {

/// Whether the balls prove that the two cannot lie in one discrete group.
bool breaks_jorgensen(const Element& g, const Element& h);

class Cell {
 public:
  explicit Cell(Algebra& algebra) : algebra_(&algebra), polytope_(algebra) {}

  [[nodiscard]] Algebra& algebra() const { return *algebra_; }
  [[nodiscard]] const Polytope& polytope() const { return polytope_; }
  [[nodiscard]] const std::vector<Element>& generators() const { return generators_; }
  /// The faces other than the cube's.
  [[nodiscard]] std::vector<std::size_t> faces() const;
  /// The face lies halfway between the base point and its image under this element.
  [[nodiscard]] const Element& element(std::size_t face) const { return labels_[face].element; }
  /// The face of the inverse element, if it has one.
  [[nodiscard]] std::optional<std::size_t> partner(std::size_t face) const;

  void add_generator(const ArbMatrix2& matrix);
  void add_generator(Element g);

  /// Cuts with an element and its inverse. Returns whether the cell shrank.
  bool offer(const Element& g);
  /// False only if `offer` would cut off no more than a matrix with that error could hide.
  [[nodiscard]] bool may_cut(const RoughMatrix& g, double error) const;

  /// Keeps a face that lies outside hyperbolic space out of `reduce`: it is no face of the domain.
  void set_aside(std::size_t face) { labels_[face].is_aside = true; }

  /// Multiplies on the left by inverses of faces until the base point's image is in the cell.
  [[nodiscard]] Element reduce(Element g) const;
  /// An element that takes the frame's point into the cell.
  [[nodiscard]] Element way_home(const ArbMatrix2& frame) const;
  /// Whether that, tried in doubles, leads back to the base point.
  [[nodiscard]] bool seems_to_generate(RoughMatrix g) const;

  /// Offers each generator, reduced. Returns whether the cell shrank.
  bool recall_generators();

  /// Tries the candidates up to that squared norm, and until the budget has used that much.
  /// Returns whether none is left.
  bool settle(double largest_norm2 = HUGE_VAL, std::uint64_t most_used = unlimited_budget);

 private:
  struct Label {
    Element element{};
    std::size_t partner = 0;
    bool is_aside = false;
  };
  using Candidate = std::tuple<double, std::size_t, std::size_t>;

  bool has_face_of(const Element& g);
  Polytope::Cut cut(const Element& g);
  void queue_neighbours(std::size_t face);
  [[nodiscard]] std::optional<std::size_t> violated_face(const ArbMatrix2& frame) const;

  Algebra* algebra_;
  Polytope polytope_;
  std::vector<Element> generators_;
  std::deque<Label> labels_{Polytope::cube_faces};
  std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>> candidates_;
  std::size_t next_recall_ = 0;
};

}  // namespace matpick::kleinian
