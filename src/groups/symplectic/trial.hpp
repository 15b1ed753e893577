// The plain trial of the longest row: the definition of the method, in exact arithmetic and with no
// filter. Its steps are numbered as in docs/methods/symplectic.md. The sampler runs fast/trial.hpp,
// which the tests compare with this one, draw by draw.
//
// A matrix is *ordered* if, for each k, πₖvₖ is at least as long as πₖvⱼ and πₖwⱼ for every j ≥ k.
// A trial gives each ordered matrix of the ball with one chance, divided by its number of ties.
#pragma once

#include <functional>
#include <optional>

#include "groups/symplectic/envelope.hpp"
#include "matpick/matrix.hpp"

namespace matpick::sp {

/// What a random number is for. A test reads this to plant or to replay a trial.
enum class Roll { cell, position, window, box, lift, tie, ticket };

/// Gives a uniform integer from 0 to bound − 1.
using Dice = std::function<Integer(Roll, const Integer& bound)>;

/// An ordered matrix of the ball, or nothing if the trial fails.
std::optional<Matrix<Integer>> plain_trial(const Envelope& envelope, const Dice& dice);

}  // namespace matpick::sp
