// The built-in groups. S is [[0, −1], [1, 0]] and T is [[1, 1], [0, 1]].
#pragma once

#include <cstdint>
#include <optional>

#include "groups/congruence/subgroup.hpp"
#include "groups/kleinian/group.hpp"

namespace matpick::kleinian {

inline constexpr std::size_t max_rotation_order = 10'000;
inline constexpr std::size_t max_bianchi_d = 100;
inline constexpr std::size_t max_congruence_index = 2'000;

/// S and [[1, 2 cos(π/q)], [0, 1]], for q ≥ 3. An order of 0 stands for ∞, here and below.
Group hecke_group(std::size_t q);

/// x and y, where x, y and x·y have orders p, q and r. x turns about i, and y about a point above
/// it; one of infinite order fixes 0 or ∞ instead. Throws unless 1/p + 1/q + 1/r < 1.
Group triangle_group(std::size_t p, std::size_t q, std::size_t r);

/// The Schreier generators for S and T, which are just those at level 1. Throws past the limit.
Group congruence_group(const congruence::CongruenceSubgroup& subgroup);

/// All of SL(2,O_d): S, T, [[1, ω], [0, 1]], and as many more as it takes to reach Humbert's
/// volume. Requires a squarefree d.
Group bianchi_group(std::int64_t d, std::optional<std::uint64_t> budget);

/// [[1, 0], [−2i, 1]] and [[1 − i, 1], [1, 1 + i]], whose limit set is the Apollonian gasket.
Group apollonian_group();

/// The volume of H3 / SL(2,O_d), by Humbert's formula.
double humbert_volume(std::int64_t d);

}  // namespace matpick::kleinian
