// The Fuchsian or Kleinian group that a request names.
#pragma once

#include <memory>

#include "catalog/query.hpp"
#include "groups/kleinian/orbit/tiling.hpp"

namespace matpick {

/// Builds the group's Dirichlet domain. For Hecke, Triangle and Bianchi groups, generator files,
/// SL(2,Z) and its congruence subgroups.
std::shared_ptr<const kleinian::Tiling> named_tiling(const Query& query);

}  // namespace matpick
