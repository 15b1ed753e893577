// The base of samplers that propose whole matrices and keep those of determinant ±1.
#pragma once

#include "core/random/bit_source.hpp"
#include "groups/special_linear/group_ball.hpp"
#include "matpick/matrix.hpp"
#include "matpick/sampler.hpp"

namespace matpick {

class UnimodularSampler : public Sampler {
 public:
  void generate(Seed seed, std::uint64_t start, std::size_t count, Slot out) const final;

 protected:
  UnimodularSampler(const GroupBall& set, const char* method, bool mend_sign);

  /// Every matrix of the bound with determinant ±1 must be equally likely to pass.
  virtual bool propose(BitSource& source, IntegerMatrix& matrix) const = 0;

  /// Sets the plan's cost. If a few milliseconds of trials on a fixed stream succeed often enough,
  /// their rate replaces the estimate. No sample depends on this.
  void estimate_cost(double log10_trials, double proposal_seconds);

 private:
  bool trial(BitSource& source, IntegerMatrix& matrix) const;

  bool both_determinants_;
  bool mend_sign_;
};

}  // namespace matpick
