// The parent rule, which makes a group a tree and gives each element one spelling.
//
// Elements are told apart by their images of the tiling's generic point. A point that lies far
// along a cusp has as its parent the translate that is nearest to the domain. Any other point has
// the shallowest of its images across the faces. docs/methods/thin-groups.md has the argument.
#pragma once

#include <array>
#include <memory>
#include <vector>

#include "groups/kleinian/orbit/tiling.hpp"
#include "groups/thin/region.hpp"

namespace matpick::thin {

using kleinian::Move;
using kleinian::Path;
using kleinian::Tiling;

/// A parabolic point on or near the domain. With it at ∞, a point has a coordinate along each
/// translation, and those coordinates, rounded, are its cell. Its reach is its distance from the
/// base point along the span of the translations.
struct Cusp {
  struct Axis {
    Vector shift{};         ///< The translation, in the plane z = 0.
    double density = 0;     ///< No point has a coordinate above density · reach.
    std::int64_t zone = 0;  ///< The points with a cell beyond ±zone make up the cusp's zone.
    std::array<LinearForm, 2> off_cell{};  ///< Positive past the two sides of cell 0,
    std::array<LinearForm, 2> in_zone{};   ///< and past the two sides of the cells ±zone.
  };
  Vector at{};
  std::vector<Axis> axes{};
  double cell_radius = 0;  ///< Half the sum of the translations' lengths.
  /// A face that takes this point to a cusp point takes all with a larger reach into that zone.
  double deep_reach = 0;
  std::vector<bool> is_kept_by{};  ///< For each face, whether it is such a face.

  [[nodiscard]] bool has_in_zone(const std::array<Integer, 2>& cell) const;
  /// The reach of the point with these coordinates.
  [[nodiscard]] double reach(double u, double v) const;
};

class Tree {
 public:
  explicit Tree(std::shared_ptr<const Tiling> tiling);

  /// That of the constructor, with any near cusp points added, which paths refer to.
  [[nodiscard]] const Tiling& tiling() const { return *tiling_; }
  [[nodiscard]] const std::shared_ptr<const Tiling>& shared_tiling() const { return tiling_; }
  [[nodiscard]] const std::vector<Cusp>& cusps() const { return cusps_; }
  [[nodiscard]] std::uint32_t faces() const { return static_cast<std::uint32_t>(depths_.size()); }
  [[nodiscard]] const Region& root() const { return root_; }
  /// The largest number of independent translations at a cusp, or 0.
  [[nodiscard]] int rank() const;
  /// Whether the whole group fixes a cusp point, which is then all of its limit set.
  [[nodiscard]] bool fixes_a_cusp() const;

  /// The image of the generic point.
  [[nodiscard]] ArbMatrix2 frame(Path path, Precision precision) const;
  /// The definition, on balls: whether the rest of the path leads to the parent of its point.
  [[nodiscard]] bool begins_with_parent_move(Path path) const;

  // The same over a region. A jump leads from a parent in cell 0 to a child in no earlier zone.
  [[nodiscard]] Truth in_central_cell(std::uint32_t cusp, const Region& parent) const;
  [[nodiscard]] Truth in_no_zone_before(std::size_t cusp, const Region& child) const;
  /// Whether the move leads from parents to children, given what its isometry does to the region.
  [[nodiscard]] Truth has_child(const Move& move, const Region& parent,
                                const Isometry::Image& image) const;

 private:
  [[nodiscard]] std::optional<bool> is_parent_move(const Move& move, const ArbMatrix2& frame,
                                                   Precision precision, bool ties_are_equal) const;
  void add_cusps();
  void add_near_cusp_points();
  void find_deep_reaches();

  std::shared_ptr<const Tiling> tiling_;
  Region root_;
  std::vector<LinearForm> depths_;  // For each face, the time of a point's image back across it.
  std::vector<Cusp> cusps_;
};

}  // namespace matpick::thin
