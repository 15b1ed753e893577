// Exactly uniform matrices of Sp(2n,Z) in a norm ball, by choosing the longest row first.
//
// It repeats the trial of trial.hpp, in the quicker form of fast/, and moves the pairs of rows of
// the first success uniformly. The number of trials does not grow with the bound, but grows like
// 2^(n²)·n!. docs/methods/symplectic.md has the proof.
#pragma once

#include <memory>

#include "groups/symplectic/sp_ball.hpp"
#include "matpick/sampler.hpp"

namespace matpick::sp {

/// Both give the same samples.
enum class Arithmetic { fastest, big_numbers };

/// Requires a size of 4 or more.
std::unique_ptr<Sampler> make_longest_row_sampler(const SpBall& ball,
                                                  Arithmetic arithmetic = Arithmetic::fastest);

}  // namespace matpick::sp
