// Exactly uniform matrices of Sp(2n,Z) in a norm ball, by choosing the longest row first.
//
// Up to moving its pairs of rows, a matrix is ordered in the sense of partial_matrix.hpp. A trial
// draws the upper rows one by one, each from the lattice that the earlier ones leave, and n² bits
// settle the rest. Every ordered matrix of the ball comes from one outcome of a trial, all outcomes
// are equally likely, and a uniform move of the pairs finishes. The number of trials does not grow
// with the bound, but grows like 2^(n²)·n!. docs/methods/symplectic.md has the argument.
#pragma once

#include <memory>

#include "groups/symplectic/group_ball.hpp"
#include "matpick/sampler.hpp"

namespace matpick::symplectic {

/// Both give the same samples.
enum class Arithmetic { fastest, big_numbers };

/// Requires a size of 4 or more.
std::unique_ptr<Sampler> make_longest_row_sampler(const GroupBall& ball,
                                                  Arithmetic arithmetic = Arithmetic::fastest);

}  // namespace matpick::symplectic
