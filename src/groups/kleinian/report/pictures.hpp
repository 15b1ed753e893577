// What `domain --svg` draws. `letters` name the first generators; others are a, b, c, …
#pragma once

#include <memory>
#include <string>

#include "groups/kleinian/orbit/atlas.hpp"

namespace matpick::kleinian {

/// For dimension 2.
std::string tessellation_svg(const std::shared_ptr<const Atlas>& atlas, const std::string& letters);
/// For dimension 3.
std::string polyhedron_svg(const Atlas& atlas, const std::string& letters);

inline std::string domain_svg(const std::shared_ptr<const Atlas>& atlas,
                              const std::string& letters) {
  return atlas->group().dimension == 2 ? tessellation_svg(atlas, letters)
                                       : polyhedron_svg(*atlas, letters);
}

}  // namespace matpick::kleinian
