// The choices that every construction of a domain shares.
#pragma once

#include <vector>

#include "groups/kleinian/domain/algebra.hpp"
#include "groups/kleinian/domain/domain.hpp"
#include "matpick/error.hpp"

namespace matpick::kleinian {

/// Base points in order of preference. All lie within 1/4 of j.
std::vector<UpperPoint> base_points(int dimension);

/// The message for a construction that threw OverBudget.
Error over_budget(const Budget& budget);

/// The domain of a group whose generators are very near to those of the model, about the same base
/// point, if it can be verified.
std::optional<Domain> nearby_domain(const Group& group, const Domain& model);

}  // namespace matpick::kleinian
