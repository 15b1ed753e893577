// Short elements, for generators that are all long as seen from the base point.
//
// From long generators a cell finds short elements only after thousands of faces, and their words
// grow exponentially on the way. But such generators are mostly short as seen from some other
// point. The domain about that point is cheap, and it leads to the elements near the base point.
#pragma once

#include <vector>

#include "groups/kleinian/domain/algebra.hpp"

namespace matpick::kleinian {

/// Elements of `algebra` that generate the group and move its base point little. There are none if
/// no point suits the generators much better than the base point does.
std::vector<Element> scout(const Group& group, Attempt attempt, const Algebra& algebra);

}  // namespace matpick::kleinian
