// Whether a path is the spelling of its element, mostly in doubles.
#pragma once

#include "groups/thin/automaton.hpp"

namespace matpick::thin {

/// The same answer as Tree::begins_with_parent_move on every tail of the path. It follows the point
/// in a tiny region, and turns to balls only at a move that the region leaves open. `labels` are
/// those of the moves, from the root outwards.
bool is_spelling(const Tree& tree, const Automaton& automaton, Path path,
                 std::span<const std::uint32_t> labels);

}  // namespace matpick::thin
