// What `domain --svg` draws. `letters` name the first generators; others are a, b, c, …
#pragma once

#include <memory>
#include <string>

#include "groups/kleinian/orbit/tiling.hpp"

namespace matpick::kleinian {

/// For dimension 2.
std::string tessellation_svg(const std::shared_ptr<const Tiling>& tiling,
                             const std::string& letters);
/// For dimension 3.
std::string polyhedron_svg(const Tiling& tiling, const std::string& letters);

inline std::string domain_svg(const std::shared_ptr<const Tiling>& tiling,
                              const std::string& letters) {
  return tiling->group().dimension == 2 ? tessellation_svg(tiling, letters)
                                        : polyhedron_svg(*tiling, letters);
}

}  // namespace matpick::kleinian
