// What `domain` prints.
#pragma once

#include <optional>
#include <string>

#include "groups/kleinian/orbit/tiling.hpp"
#include "matpick/domain_shape.hpp"

namespace matpick::kleinian {

/// All but the dimension of the limit set, which groups/thin adds.
DomainShape domain_shape(const Tiling& tiling);

std::string domain_json(const Tiling& tiling, const DomainShape& shape,
                        std::optional<std::size_t> digits);

/// The ends of a side in dimension 2, cut off at the circle at infinity.
std::array<Corner, 2> visible_ends(const Face& face);

}  // namespace matpick::kleinian
