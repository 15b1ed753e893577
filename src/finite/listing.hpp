// Every element of a small group, once.
#pragma once

#include "finite/group.hpp"
#include "sampling/collector.hpp"

namespace matpick::finite {

/// Makes every choice that the exact samplers can make. Throws if that would take hours and is not
/// forced.
void list_group(const Group& group, const FiniteField& field, bool force, Collector& collector);

}  // namespace matpick::finite
