// Uniform integer matrices of the ball, until one is symplectic. Exact, and of use only as a
// yardstick: the trials grow like the norm to the power 3n² − n.
#pragma once

#include <memory>

#include "groups/symplectic/sp_ball.hpp"
#include "matpick/sampler.hpp"

namespace matpick::sp {

std::unique_ptr<Sampler> make_naive_sampler(const SpBall& ball);

}  // namespace matpick::sp
