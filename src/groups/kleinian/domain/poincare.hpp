// The conditions of Poincaré's polyhedron theorem.
#pragma once

#include <map>
#include <optional>

#include "groups/kleinian/domain/cell.hpp"
#include "groups/kleinian/domain/domain.hpp"

namespace matpick::kleinian {

/// The faces of a cell that enter hyperbolic space, each with its number in the domain.
using FaceNumbers = std::map<std::size_t, std::size_t>;

/// The domain, without its group and base point, if a settled cell passes every condition.
/// Otherwise the failed condition yields an element that cuts the cell, and nothing is returned.
std::optional<Domain> verify(Cell& cell);

}  // namespace matpick::kleinian
