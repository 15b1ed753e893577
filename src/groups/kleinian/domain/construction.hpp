// The choices that every construction of a domain shares.
#pragma once

#include <vector>

#include "groups/kleinian/domain/algebra.hpp"
#include "matpick/error.hpp"

namespace matpick::kleinian {

/// Base points in order of preference. All lie within 1/4 of j.
std::vector<UpperPoint> base_points(int dimension);

/// The message for a construction that threw OverBudget.
Error over_budget(const Budget& budget);

}  // namespace matpick::kleinian
