#include "groups/thin/automaton.hpp"

#include <algorithm>
#include <unordered_map>

#include "core/arithmetic/portable_math.hpp"
#include "matpick/monitor.hpp"

namespace matpick::thin {
namespace {

/// The time that it takes to round an isometry from balls, in units of work.
constexpr std::int64_t label_work = 300;
/// Covers the roundings in a reach, which are a few units in the last place of its longest term.
constexpr double reach_margin = 0x1p-20;
constexpr double largest_radius = 0.5;

/// The last move, as far as it rules out moves that a region alone cannot.
enum class Arrival : std::int64_t { root, face, jump, deep_jump };

/// The centre and the radius in pitches, the arrival, and its face or cusp point.
using StateKey = std::array<std::int64_t, 6>;

struct StateHash {
  std::size_t operator()(const StateKey& key) const {
    std::uint64_t hash = 0;
    for (const std::int64_t x : key) hash = (hash + x) * 0x9E3779B97F4A7C15U;
    return hash ^ hash >> 32;
  }
};

struct State {
  Region region;
  Arrival arrival = Arrival::root;
  std::uint32_t index = 0;
};

float rounded_down(double x) { return static_cast<float>(x - 0x1p-22 * std::abs(x) - 0x1p-36); }
float rounded_up(double x) { return -rounded_down(-x); }

/// Whether some cycle of edges is not proven to lead deeper. No exponent can then bound the growth.
bool has_level_cycle(const Automaton& automaton) {
  const auto is_level = [&](const Edge& edge) {
    return edge.least <= 0 && automaton.labels[edge.label].isometry;
  };
  std::vector<std::uint32_t> entering(automaton.states());
  for (const Edge& edge : automaton.edges) entering[edge.target] += is_level(edge) ? 1 : 0;
  std::vector<std::size_t> sorted;
  for (std::size_t state = 0; state < entering.size(); ++state) {
    if (entering[state] == 0) sorted.push_back(state);
  }
  for (std::size_t k = 0; k < sorted.size(); ++k) {
    for (const Edge& edge : automaton.edges_of(sorted[k])) {
      if (is_level(edge) && --entering[edge.target] == 0) sorted.push_back(edge.target);
    }
  }
  return sorted.size() < entering.size();
}

class Builder {
 public:
  Builder(const Tree& tree, double pitch, std::int64_t& work)
      : tree_(tree), pitch_(pitch), work_(work) {}

  std::optional<Automaton> build(double reach) {
    for (std::uint32_t face = 0; face < tree_.faces(); ++face) add_label({face}, false);
    for (std::uint32_t cusp = 0; cusp < tree_.cusps().size(); ++cusp) {
      if (!add_jumps(cusp, reach)) return std::nullopt;
    }
    first_jumps_.push_back(static_cast<std::uint32_t>(result_.labels.size()));
    states_.push_back({tree_.root()});
    for (std::size_t state = 0; state < states_.size(); ++state) {
      if (state % 64 == 0) check_cancelled();
      if (work_ < 0 || !add_edges(State(states_[state]))) return std::nullopt;
      result_.first_edges.push_back(static_cast<std::uint32_t>(result_.edges.size()));
    }
    if (has_level_cycle(result_)) return std::nullopt;
    return std::move(result_);
  }

 private:
  void add_label(const Move& move, bool is_deep) {
    check_cancelled();
    work_ -= label_work;
    const Isometry isometry(tree_.tiling().product({&move, 1}, table_precision));
    result_.labels.push_back({move, isometry, is_deep});
  }

  /// The powers from −n to n − 1 along each axis are labels, and those up to twice that the
  /// corners of the blocks.
  bool add_jumps(std::uint32_t point, double reach) {
    const Cusp& cusp = tree_.cusps()[point];
    const double blur = 1.5 * cusp.cell_radius;
    // A short translation gets a shorter reach, which keeps its labels to some thousands.
    const double density = std::max(cusp.axes.front().density, cusp.axes.back().density);
    reach = std::min(reach, (cusp.axes.size() == 1 ? 600 : 25) / density);
    std::array<double, 2> sides{0, 0};
    for (std::size_t k = 0; k < cusp.axes.size(); ++k) {
      sides[k] = std::ceil((std::max(reach, cusp.deep_reach) + blur) * cusp.axes[k].density);
    }
    if (2 * sides[0] * std::max(1.0, 2 * sides[1]) * label_work > static_cast<double>(work_)) {
      work_ = -1;
      return false;
    }
    const auto m = static_cast<std::int64_t>(sides[0]);
    const auto n = static_cast<std::int64_t>(sides[1]);
    first_jumps_.push_back(static_cast<std::uint32_t>(result_.labels.size()));
    std::vector<Block>& blocks = result_.blocks.emplace_back();
    double least_reach = HUGE_VAL;
    for (std::int64_t i = -2 * m; i < 2 * m; ++i) {
      for (std::int64_t j = -2 * n; j < std::max<std::int64_t>(1, 2 * n); ++j) {
        const auto u = static_cast<double>(i);
        const auto v = static_cast<double>(j);
        if (-m <= i && i < m && (n == 0 || (-n <= j && j < n))) {
          if (!cusp.has_in_zone({i, j})) continue;
          add_label({point, true, {i, j}}, cusp.reach(u, v) - cusp.cell_radius > cusp.deep_reach);
        } else {
          // The cells of the block lie within 2^k·[corner − 1/2, corner + 1].
          const double middle = cusp.reach(u + 0.25, v + 0.25);
          const double spread = blur + reach_margin * middle;
          blocks.push_back({{i, j}, {middle - spread, middle + spread}});
          least_reach = std::min(least_reach, middle - spread);
        }
      }
    }
    least_reaches_.push_back(least_reach);
    result_.ranks.push_back(cusp.axes.size());
    result_.labels.push_back({{point, true}, std::nullopt, true});
    return true;
  }

  bool add_edges(const State& state) {
    const std::vector<Cusp>& cusps = tree_.cusps();
    for (std::uint32_t face = 0; face < tree_.faces(); ++face) {
      const std::size_t partner = tree_.tiling().domain().faces[face].partner;
      if (state.arrival == Arrival::face && state.index == partner) continue;
      if (state.arrival == Arrival::deep_jump && cusps[state.index].is_kept_by[face]) continue;
      if (!try_move(state.region, face)) return false;
    }
    for (std::uint32_t cusp = 0; cusp < cusps.size(); ++cusp) {
      if (state.arrival >= Arrival::jump && state.index == cusp) continue;
      --work_;
      const Truth central = tree_.in_central_cell(cusp, state.region);
      if (central == Truth::no) continue;
      const std::uint32_t last = first_jumps_[cusp + 1] - 1;
      for (std::uint32_t label = first_jumps_[cusp]; label < last; ++label) {
        if (!try_move(state.region, label)) return false;
      }
      if (!try_long_jumps(state.region, last, central)) return false;
    }
    return true;
  }

  bool try_move(const Region& region, std::uint32_t label) {
    const Label& it = result_.labels[label];
    const Isometry::Image image = it.isometry.value()(region);
    const bool compares_faces = !it.move.is_jump && image.deeper != Truth::no;
    work_ -= 1 + (compares_faces ? tree_.faces() / 16 : 0);
    return add_edge(label, tree_.has_child(it.move, region, image), image.region,
                    image.log_stretch);
  }

  /// With b = |x − cusp|² / 4, a jump to the reach ρ has a stretch from b·ρ² to b·ρ² + 1, and ends
  /// within 2/ρ of the cusp point.
  bool try_long_jumps(const Region& region, std::uint32_t label, Truth central) {
    const std::uint32_t cusp = result_.labels[label].move.index;
    const Vector& at = tree_.cusps()[cusp].at;
    const double reach = least_reaches_[cusp];
    const double distance = length(region.centre - at);
    const double nearest = distance - region.radius - rounding_margin;
    const double farthest = distance + region.radius + rounding_margin;
    if (!(nearest > 0)) return false;
    const Region image{at, std::min(2 / reach, 2.0) + rounding_margin};
    return add_edge(label, std::min(central, tree_.in_no_zone_before(cusp, image)), image,
                    {portable_log(nearest * nearest / 4),
                     portable_log(farthest * farthest / 4 + 1 / (reach * reach))});
  }

  /// Its target is the least region about the nearest point of the grid that holds the image.
  bool add_edge(std::uint32_t label, Truth truth, const Region& image,
                const Interval& log_stretch) {
    if (truth == Truth::no) return true;
    const Label& it = result_.labels[label];
    if (it.isometry && image.radius > largest_radius) return false;
    const auto nearest = [&](double x) { return std::floor(x / pitch_ + 0.5); };
    const Vector steps{nearest(image.centre.x), nearest(image.centre.y), nearest(image.centre.z)};
    const Vector centre = pitch_ * steps;
    const double radii =
        std::ceil((length(centre - image.centre) + image.radius + rounding_margin) / pitch_);
    const Arrival arrival = it.is_deep        ? Arrival::deep_jump
                            : it.move.is_jump ? Arrival::jump
                                              : Arrival::face;
    const auto whole = [](double x) { return static_cast<std::int64_t>(x); };
    const StateKey key{whole(steps.x),
                       whole(steps.y),
                       whole(steps.z),
                       whole(radii),
                       static_cast<std::int64_t>(arrival),
                       it.move.index};
    const auto [entry, is_new] = numbers_.try_emplace(key, states_.size());
    if (is_new) states_.push_back({{centre, radii * pitch_}, arrival, it.move.index});
    result_.edges.push_back({entry->second, label, truth == Truth::yes,
                             rounded_down(log_stretch.lower), rounded_up(log_stretch.upper)});
    return true;
  }

  const Tree& tree_;
  double pitch_;
  std::int64_t& work_;
  Automaton result_;
  std::vector<std::uint32_t> first_jumps_;  // The first label of each cusp point.
  std::vector<double> least_reaches_;       // Of its long jumps.
  std::vector<State> states_;
  std::unordered_map<StateKey, std::uint32_t, StateHash> numbers_;
};

}  // namespace

std::optional<Automaton> build_automaton(const Tree& tree, const Resolution& resolution,
                                         std::int64_t& work) {
  return Builder(tree, resolution.pitch, work).build(resolution.reach);
}

}  // namespace matpick::thin
