// A Markov chain on a ball of Sp(2n,Z), for sizes past the exact methods. Heuristic.
//
// A step multiplies by a random elementary matrix of the group, on a random side, unless that
// leaves the ball. A step and its inverse are equally likely, so the uniform law is stationary;
// nothing is proven about how soon it is reached. Each sample has its own chain from the identity.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "groups/symplectic/sp_ball.hpp"
#include "matpick/sampler.hpp"

namespace matpick::sp {

std::unique_ptr<Sampler> make_chain_sampler(const SpBall& ball, std::optional<std::uint64_t> steps);

}  // namespace matpick::sp
