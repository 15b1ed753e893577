#include "groups/thin/tree.hpp"

#include <algorithm>
#include <functional>

#include "groups/kleinian/orbit/norm_bound.hpp"
#include "matpick/monitor.hpp"

namespace matpick::thin {
namespace {

ArbMatrix2 pairing_of(const Tiling& tiling, std::uint32_t face, Precision precision) {
  const Move move{face};
  return tiling.product({&move, 1}, precision);
}

Cusp make_cusp(const kleinian::CuspLattice<ArbComplex>& lattice) {
  using kleinian::rough;
  const LorentzRows chart = lorentz_rows(lattice.chart);
  Cusp cusp{.at = rounded_form(chart[3]).space};
  for (std::size_t k = 0; k < lattice.duals.size(); ++k) {
    const ArbComplex shift =
        (lattice.chart * lattice.nilpotents[k] * kleinian::adjoint(lattice.chart)).b;
    cusp.axes.push_back({.shift = {rough(shift.re), rough(shift.im), 0},
                         .density = rough(sqrt(norm(lattice.duals[k])))});
    cusp.cell_radius += length(cusp.axes[k].shift) / 2;
  }
  for (std::size_t k = 0; k < lattice.duals.size(); ++k) {
    Cusp::Axis& axis = cusp.axes[k];
    // A point of the zone has a reach above 1.5·cell_radius, so its jump to cell 0 is a way up.
    axis.zone = static_cast<std::int64_t>(
        std::clamp(1.5 * cusp.cell_radius * axis.density + 0.5, 1.0, 0x1p52));
    // The coordinate is Re((x + iy)·dual) / (t − z) in the chart.
    const auto beyond = [&](int side, std::int64_t cell) {
      std::array<ArbReal, 4> row;
      for (std::size_t j = 0; j < 4; ++j) {
        row[j] = side * (chart[1][j] * lattice.duals[k].re - chart[2][j] * lattice.duals[k].im) -
                 ldexp(ArbReal(2 * cell + 1), -1) * (chart[0][j] - chart[3][j]);
      }
      return rounded_form(row);
    };
    axis.off_cell = {beyond(-1, 0), beyond(1, 0)};
    axis.in_zone = {beyond(-1, axis.zone), beyond(1, axis.zone)};
  }
  return cusp;
}

/// No point outside the zone has a larger reach.
double zone_reach(const Cusp& cusp) {
  double sum = 0;
  for (const Cusp::Axis& axis : cusp.axes) {
    sum += (static_cast<double>(axis.zone) + 0.5) * length(axis.shift);
  }
  return sum;
}

}  // namespace

bool Cusp::has_in_zone(const std::array<Integer, 2>& cell) const {
  for (std::size_t k = 0; k < axes.size(); ++k) {
    if (abs(cell[k]) > axes[k].zone) return true;
  }
  return false;
}

double Cusp::reach(double u, double v) const {
  return length(axes.size() == 1 ? u * axes[0].shift : u * axes[0].shift + v * axes[1].shift);
}

// In a discrete group, parabolics 1 + N and 1 + N′ have one fixed point or |tr N·N′| ≥ 1 (Shimizu).
bool takes_cusp_to(const Tiling& tiling, const ArbMatrix2& matrix, std::size_t from,
                   std::size_t to) {
  const ArbMatrix2 moved =
      matrix * tiling.lattice(from, table_precision).nilpotents[0] * matrix.adjugate();
  const ArbComplex gap = kleinian::trace(moved * tiling.lattice(to, table_precision).nilpotents[0]);
  return less(4 * norm(gap), 1).value_or(false);
}

Tree::Tree(std::shared_ptr<const Tiling> tiling)
    : tiling_(std::move(tiling)), root_(region_of(frame({}, table_precision))) {
  for (std::uint32_t face = 0; face < tiling_->walls().size(); ++face) {
    check_cancelled();
    depths_.push_back(
        rounded_form(lorentz_rows(pairing_of(*tiling_, face, table_precision).adjugate())[0]));
  }
  for (std::size_t point = 0; point < tiling_->domain().cusp_points.size(); ++point) {
    check_cancelled();
    cusps_.push_back(make_cusp(tiling_->lattice(point, table_precision)));
    cusps_.back().deep_reach = 1.01 * zone_reach(cusps_.back());
    cusps_.back().is_kept_by.resize(faces());
  }
  find_deep_reaches();
}

// The base point is as high as its orbit gets at both cusp points, so the face's element is a
// Euclidean isometry between their charts. It lowers a reach by at most that of the base point.
void Tree::find_deep_reaches() {
  const std::vector<kleinian::Face>& all = tiling_->domain().faces;
  for (std::uint32_t face = 0; face < faces(); ++face) {
    check_cancelled();
    const ArbMatrix2 pairing = pairing_of(*tiling_, face, table_precision);
    for (const std::size_t to : all[face].cusp_points) {
      const auto& lattice = tiling_->lattice(to, table_precision);
      const ArbComplex z = lattice.shadow(pairing);
      const double slip = cusps_[to].reach(kleinian::rough((z * lattice.duals.front()).re),
                                           kleinian::rough((z * lattice.duals.back()).re));
      for (const std::size_t from : all[all[face].partner].cusp_points) {
        if (!takes_cusp_to(*tiling_, pairing, from, to)) continue;
        Cusp& cusp = cusps_[from];
        cusp.is_kept_by[face] = true;
        cusp.deep_reach = std::max(cusp.deep_reach, 1.01 * (zone_reach(cusps_[to]) + slip));
      }
    }
  }
}

int Tree::rank() const {
  std::size_t most = 0;
  for (const Cusp& cusp : cusps_) most = std::max(most, cusp.axes.size());
  return static_cast<int>(most);
}

bool Tree::fixes_a_cusp() const {
  return cusps_.size() == 1 && std::ranges::all_of(cusps_[0].is_kept_by, std::identity());
}

ArbMatrix2 Tree::frame(Path path, Precision precision) const {
  const ArbMatrix2 point = tiling_->generic_point(precision);
  return path.empty() ? point : tiling_->product(path, precision) * point;
}

std::optional<bool> Tree::is_parent_move(const Move& move, const ArbMatrix2& frame,
                                         Precision precision, bool ties_are_equal) const {
  for (std::uint32_t point = 0; point < cusps_.size(); ++point) {
    const auto& lattice = tiling_->lattice(point, precision);
    const ArbComplex z = lattice.shadow(frame);
    std::array<Integer, 2> cell{};
    for (std::size_t k = 0; k < lattice.duals.size(); ++k) {
      const ArbReal shifted = (z * lattice.duals[k]).re + ArbReal(0.5, precision);
      const std::optional<Integer> floor = shifted.floor();
      if (!floor && !(ties_are_equal && kleinian::radius(shifted) < 1)) return std::nullopt;
      cell[k] = floor ? *floor : shifted.round_midpoint();
    }
    if (cusps_[point].has_in_zone(cell)) {
      return move.is_jump && move.index == point && move.powers == cell;
    }
  }
  if (move.is_jump) return false;
  // The point itself and then the faces, in their order, win a tie.
  const auto back = [&](std::uint32_t face) {
    return norm2(pairing_of(*tiling_, face, precision).adjugate() * frame);
  };
  const ArbReal own = back(move.index);
  for (std::uint32_t face = 0; face < faces(); ++face) {
    const std::optional<bool> wins = less(own, face == move.index ? norm2(frame) : back(face));
    if (!wins && !ties_are_equal) return std::nullopt;
    if (!wins.value_or(face > move.index)) return false;
  }
  return true;
}

bool Tree::begins_with_parent_move(Path path) const {
  for (Precision precision = table_precision;; precision *= 2) {
    check_cancelled();
    const ArbMatrix2 point = frame(path, precision);
    const bool last =
        precision >= kleinian::tie_precision(tiling_->group(), kleinian::log2_size(point));
    if (const auto result = is_parent_move(path.front(), point, precision, last)) return *result;
  }
}

Truth Tree::in_central_cell(std::uint32_t cusp, const Region& parent) const {
  Truth result = Truth::yes;
  for (const Cusp::Axis& axis : cusps_[cusp].axes) {
    for (const LinearForm& side : axis.off_cell)
      result = std::min(result, !side.is_positive(parent));
  }
  return result;
}

Truth Tree::in_no_zone_before(std::size_t cusp, const Region& child) const {
  Truth result = Truth::yes;
  for (std::size_t point = 0; point < cusp && result != Truth::no; ++point) {
    for (const Cusp::Axis& axis : cusps_[point].axes) {
      for (const LinearForm& side : axis.in_zone)
        result = std::min(result, !side.is_positive(child));
    }
  }
  return result;
}

Truth Tree::has_child(const Move& move, const Region& parent, const Isometry::Image& image) const {
  if (image.deeper == Truth::no) return Truth::no;
  if (move.is_jump) {
    if (!cusps_[move.index].has_in_zone(move.powers)) return Truth::no;
    return std::min({image.deeper, in_central_cell(move.index, parent),
                     in_no_zone_before(move.index, image.region)});
  }
  Truth result = image.deeper;
  for (std::uint32_t face = 0; face < faces() && result != Truth::no; ++face) {
    if (face == move.index) continue;
    result = std::min(result, (depths_[face] - depths_[move.index]).is_positive(image.region));
  }
  if (result == Truth::no) return result;
  return std::min(result, in_no_zone_before(cusps_.size(), image.region));
}

}  // namespace matpick::thin
