// Sets the cap of `completion`, and estimates what it gives, from a model of a large ball.
//
// In the limit of a large bound, the chance q with which a trial proposes a matrix A is X^−(n² + n)
// times a function of the real matrix A/X. The model evaluates that function in doubles, without
// any integer lattice. It has a fixed seed, so the same request always gets the same cap.
#pragma once

#include <cstddef>

#include "groups/symplectic/completion/proposal.hpp"

namespace matpick::sp {

/// For a ball of radius 1.
struct Calibration {
  Proposal proposal;
  double scale = 1;  ///< Of every width of the proposal.
  double log_cap = 0;
  double log_success = 0;        ///< The estimated chance that a trial succeeds.
  double log_least_success = 0;  ///< The same, less a margin for the error of the estimate.
};

/// The cap that leaves a total variation distance of at most `distance`, with a margin of three
/// standard errors and the `allowance`. It comes from 40/distance uniform real matrices, and at
/// least 1000.
Calibration calibrate_for_distance(std::size_t genus, double distance, double allowance = 0);

/// The least cap with which about one trial in `trials` ≥ 5 succeeds.
Calibration calibrate_for_trials(std::size_t genus, double trials);

}  // namespace matpick::sp
