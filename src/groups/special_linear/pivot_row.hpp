// SL(n,Z) and GL(n,Z) within a bound, exactly uniform, by the pivot-row method.
//
// A trial draws n − 1 rows, a position and n − 1 bits, which fix at most one matrix; each matrix of
// the set comes from exactly one trial. For large bounds a sample takes 2^n·ζ(2)…ζ(n)/V_n trials of
// one elimination and one extended gcd. docs/methods/special-linear.md has the argument.
#pragma once

#include <optional>

#include "groups/special_linear/pivot_narrow.hpp"
#include "groups/special_linear/pivot_trial.hpp"
#include "groups/special_linear/pivot_wide.hpp"
#include "matpick/sampler.hpp"

namespace matpick {

class PivotRowSampler final : public Sampler {
 public:
  /// Requires size ≥ 2 and a set that is not empty.
  PivotRowSampler(std::size_t size, const IntegerBound& bound, bool both_determinants);

  void generate(Seed seed, std::uint64_t start, std::size_t count, Slot out) const override;

 private:
  /// For size 2 in words.
  void draw_pairs(Seed seed, std::uint64_t start, std::size_t count, std::int64_t* out) const;

  GroupBall set_;
  BoundCheck check_;
  std::optional<NarrowPivot> narrow_;
  std::optional<WidePivot> wide_;
  std::unique_ptr<PivotProposal> proposal_;
};

}  // namespace matpick
