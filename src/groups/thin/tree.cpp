#include "groups/thin/tree.hpp"

#include <algorithm>
#include <functional>

#include "groups/kleinian/orbit/norm_bound.hpp"
#include "matpick/monitor.hpp"

namespace matpick::thin {
namespace {

using kleinian::trace;

constexpr std::size_t most_near_cusps = 24;
/// The image of a cusp point is near if the square of the stretch there is below this.
constexpr double near_stretch2 = 3;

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

Tree::Tree(std::shared_ptr<const Tiling> tiling)
    : tiling_(std::move(tiling)), root_(region_of(frame({}, table_precision))) {
  for (std::uint32_t face = 0; face < tiling_->walls().size(); ++face) {
    check_cancelled();
    depths_.push_back(
        rounded_form(lorentz_rows(pairing_of(*tiling_, face, table_precision).adjugate())[0]));
  }
  add_cusps();
  add_near_cusp_points();
  add_cusps();
  find_deep_reaches();
}

void Tree::add_cusps() {
  while (cusps_.size() < tiling_->domain().cusp_points.size()) {
    check_cancelled();
    Cusp& cusp = cusps_.emplace_back(make_cusp(tiling_->lattice(cusps_.size(), table_precision)));
    cusp.deep_reach = 1.01 * zone_reach(cusp);
    cusp.is_kept_by.resize(faces());
  }
}

// A face may take a cusp point to a parabolic point that only just misses the domain. No region
// is small enough to tell whether faces lead deeper there, so that point needs jumps of its own,
// unless it lies in a zone. Doubles may choose, as the parent rule holds for any parabolic points.
void Tree::add_near_cusp_points() {
  kleinian::Domain domain = tiling_->domain();
  // For a translation 1 + N, the ratio of the squared norms of g·N·g⁻¹ and N is the square of the
  // stretch of g at its fixed point.
  std::vector<RoughMatrix> known;
  known.reserve(cusps_.size() + most_near_cusps);
  for (std::size_t k = 0; k < cusps_.size(); ++k)
    known.push_back(tiling_->near_lattice(k).nilpotents[0]);
  const auto is_served = [&](const RoughMatrix& n) {
    for (std::size_t k = 0; k < known.size(); ++k) {
      if (norm(trace(n * known[k])) < 0.25) return true;
      for (std::size_t axis = 0; k < cusps_.size() && axis < cusps_[k].axes.size(); ++axis) {
        const auto& lattice = tiling_->near_lattice(k);
        const double coordinate = (lattice.shadow(n) * lattice.duals[axis]).real();
        if (std::abs(coordinate) > static_cast<double>(cusps_[k].axes[axis].zone) + 0.75)
          return true;
      }
    }
    return false;
  };
  for (std::size_t k = 0; k < known.size(); ++k) {
    for (std::size_t face = 0; face < faces() && known.size() < cusps_.size() + most_near_cusps;
         ++face) {
      const RoughMatrix& g = tiling_->near_pairing(face);
      const RoughMatrix image = g * known[k] * g.adjugate();
      if (!(norm2(image) < near_stretch2 * norm2(known[k])) || is_served(image)) continue;
      known.push_back(image);
      kleinian::CuspPoint point;
      for (const Word& translation : domain.cusp_points[k].translations) {
        Word& word = point.translations.emplace_back(domain.faces[face].word);
        kleinian::append(word, translation);
        kleinian::append(word, kleinian::inverse(domain.faces[face].word));
      }
      domain.cusp_points.push_back(std::move(point));
    }
  }
  if (known.size() > cusps_.size()) tiling_ = std::make_shared<const Tiling>(std::move(domain));
}

// Between the charts of the two points the face's element is a similarity z ↦ α·z + β. It takes a
// reach ρ to at least |α|·ρ, less the reach of the base point's image.
void Tree::find_deep_reaches() {
  for (std::uint32_t face = 0; face < faces(); ++face) {
    const ArbMatrix2 pairing = pairing_of(*tiling_, face, table_precision);
    for (std::size_t from = 0; from < cusps_.size(); ++from) {
      check_cancelled();
      const auto& source = tiling_->lattice(from, table_precision);
      const ArbMatrix2 moved = pairing * source.nilpotents[0] * pairing.adjugate();
      for (std::size_t to = 0; to < cusps_.size(); ++to) {
        // Parabolics 1 + N and 1 + N′ have one fixed point or |tr N·N′| ≥ 1 (Shimizu).
        const auto& target = tiling_->lattice(to, table_precision);
        if (less(4 * norm(trace(moved * target.nilpotents[0])), 1) != true) continue;
        const ArbComplex z = target.shadow(pairing);
        const double slip = cusps_[to].reach(kleinian::rough((z * target.duals.front()).re),
                                             kleinian::rough((z * target.duals.back()).re));
        const double alpha = kleinian::rough(sqrt(norm2(moved) / norm2(source.nilpotents[0])));
        Cusp& cusp = cusps_[from];
        cusp.is_kept_by[face] = true;
        cusp.deep_reach = std::max(cusp.deep_reach, 1.01 * (zone_reach(cusps_[to]) + slip) / alpha);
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
