// What `domain` prints and draws.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "kleinian/orbit/atlas.hpp"

namespace matpick::kleinian {

std::string domain_json(const Atlas& atlas, std::optional<std::size_t> digits);

/// The tessellation in dimension 2, and a view of the polyhedron in dimension 3. `letters` name the
/// first generators; others are a, b, c, …
std::string domain_svg(const std::shared_ptr<const Atlas>& atlas, const std::string& letters);

/// The ends of a side in dimension 2, cut off at the circle at infinity.
std::array<Corner, 2> visible_ends(const Face& face);

}  // namespace matpick::kleinian
