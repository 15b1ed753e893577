// The samplers of SL(n,Z) and GL(n,Z). docs/methods/special-linear.md has the arguments.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "groups/special_linear/group_ball.hpp"
#include "matpick/sampler.hpp"

namespace matpick {

/// The fastest exact method for the size and the bound.
std::unique_ptr<Sampler> make_exact_sampler(const GroupBall& set);

/// Exact. The paper's first algorithm: any matrices of the ball, until one belongs to the set.
/// The tries grow like X^n. With `mend_sign`, determinant −1 is mended by negating a row.
std::unique_ptr<Sampler> make_naive_sampler(const GroupBall& set, bool mend_sign);

/// Exact, for squared norms up to a few times n. It draws a signed permutation's worth of entries
/// that are not 0, and others around them; a matrix is kept for just one of its permutations.
std::unique_ptr<Sampler> make_sparse_sampler(const GroupBall& set);

/// Heuristic. A Metropolis chain of shears, whose stationary law is uniform. A step costs O(n).
std::unique_ptr<Sampler> make_chain_sampler(const GroupBall& set,
                                            std::optional<std::uint64_t> steps);

}  // namespace matpick
