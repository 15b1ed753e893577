// LLL by fplll, for single large lattices. Its result may differ among machines, so no sampler
// uses it.
#pragma once

#include "groups/higher_rank/gram.hpp"

namespace matpick::higher_rank {

/// Requires a positive definite matrix. An exact pass makes sure of δ = 0.99 and coefficients of at
/// most ½.
MovedGram lll_with_fplll(const Matrix<Integer>& gram);

}  // namespace matpick::higher_rank
