// Counting, listing and drawing from a ball of Sp(2n,Z) that is small enough to search.
//
// The orthogonal matrices of the group act on the ball from both sides, so a table needs only a few
// matrices of each double coset, weighted by its size. A weighted choice, moved by two uniform
// orthogonal matrices, is exactly uniform, and takes no trials once the table is built.
#pragma once

#include <memory>

#include "core/sampling/collector.hpp"
#include "groups/symplectic/sp_ball.hpp"
#include "matpick/sampler.hpp"

namespace matpick::sp {

/// These two refuse work of hours unless it is forced.
mpz_class count_ball(const SpBall& ball, bool force);
void list_ball(const SpBall& ball, bool force, Collector& collector);

/// Whether the bound is so near the least one that a table beats the longest-row method.
bool prefers_table(const SpBall& ball);

/// Requires prefers_table(ball). The first draw builds the table.
std::unique_ptr<Sampler> make_table_sampler(const SpBall& ball);

}  // namespace matpick::sp
