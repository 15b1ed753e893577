// Generator files of known groups, and lists of their elements by brute force.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "groups/kleinian/orbit/tiling.hpp"
#include "matpick/monitor.hpp"
#include "matpick/request.hpp"
#include "support/sampling.hpp"

namespace matpick::test {

inline constexpr double figure_eight_volume = 2.029883212819;
inline const std::string figure_eight = "[[[1,1],[0,1]], [[1,0],[(1+sqrt(-3))/2,1]]]";
inline const std::string schottky = "[[[5,0],[0,1/5]], [[3,4],[2,3]]]";

/// The Weeks manifold's group, from the complex root of x³ − x − 1.
std::string weeks();
/// The units of norm 1 in Z[i, j] with i² = 3 and j² = −1: a cocompact group of area 2π.
std::string quaternion_units();
/// The same generators in SnapPy's format, rounded to that many digits.
std::string rounded_generators(const std::string& exact, std::size_t digits);

/// The subgroup of that index in the figure-eight group, whose quotient is cyclic.
std::string figure_eight_cover(int sheets);

/// Collects the remarks made while it lives.
struct Remarks {
  mutable std::string text;
  Monitor monitor{{}, [this](const std::string& remark) { text += remark; }, {}};
  MonitorScope scope{monitor};
};

std::shared_ptr<const kleinian::Tiling> tiling_of(const Request& request);

/// Entries in units of 1/4096, with the first that is not 0 positive. Real ones have 4 parts.
Key pair_key(const RoughMatrix& m, int dimension);
RoughMatrix rough_at(const Batch& batch, std::size_t sample);
std::vector<Key> pair_keys(const Batch& batch);

/// These solve the groups' equations, and know nothing of domains.
std::vector<Key> hecke_four_elements(int norm2);
std::vector<Key> quaternion_unit_elements(int norm2);
std::vector<Key> bianchi_elements(int d, int norm2);
/// Multiplies out words in the generators, going `slack` times past the bound.
std::vector<Key> elements_by_words(const kleinian::Group& group, double norm2, double slack);

}  // namespace matpick::test
