#include "groups/special_linear/pivot_row.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "groups/euclidean/samplers.hpp"
#include "groups/special_linear/estimates.hpp"
#include "groups/special_linear/pivot_lanes.hpp"
#include "matpick/monitor.hpp"

namespace matpick {
namespace {

/// One trial at a time, at any size.
void draw_serially(const PivotProposal& proposal, const BoundCheck& check, Seed seed,
                   std::uint64_t start, std::size_t count, const Slot& out) {
  const std::size_t n = proposal.size();
  const auto completer = ModularCompleter::make(proposal, check);
  PivotDraw trial = proposal.blank();
  std::vector<mpz_class> entries(n * n);
  const auto is_kept = [&] {
    trial.get_rows(entries);
    const Verdict verdict = completer->complete(trial.choice, entries);
    if (verdict != Verdict::undecided) return verdict == Verdict::kept;
    return complete_by_definition(check, n, trial.choice, entries);
  };
  for (std::size_t k = 0; k < count; ++k) {
    BitSource source(seed, start + k);
    do {
      check_cancelled();
    } while (!proposal.draw(source, trial) || !is_kept());
    write_trial(entries, n, trial.choice, out, k);
  }
}

}  // namespace

PivotRowSampler::PivotRowSampler(std::size_t size, const IntegerBound& bound,
                                 bool both_determinants)
    : Sampler(with_integer_storage(Layout::matrix(Ring::integer, Storage::word, size), bound),
              {.method = "pivot-row", .alternative = "--method mcmc (heuristic)"}),
      set_{size, bound, both_determinants},
      check_(bound) {
  if (NarrowPivot::serves(set_)) {
    narrow_.emplace(set_);
  } else if (WidePivot::serves(set_)) {
    wide_.emplace(set_);
  } else if (size <= max_pivot_size) {
    proposal_ = PivotProposal::make(set_);
  }
  const std::size_t bits = check_.entry_bits();
  double trial_seconds = elimination_seconds(size, bits) + (proposal_ ? proposal_->seconds() : 0);
  trial_seconds = narrow_ ? 4e-8 : wide_ ? 8e-8 : trial_seconds / lane_speedup(size, bits);
  plan_.log10_trials = log10_pivot_trials(set_);
  plan_.seconds = std::pow(10.0, plan_.log10_trials) * trial_seconds;
}

void PivotRowSampler::generate(Seed seed, std::uint64_t start, std::size_t count, Slot out) const {
  if (narrow_ || wide_) return draw_pairs(seed, start, count, out.integers);
  if (!proposal_) {
    throw Error("the pivot-row method stops at size " + std::to_string(max_pivot_size) +
                ", even with --force");
  }
  // While the last samples end, the idle lanes cost as much as some 48 samples.
  const double gain = lane_speedup(set_.size, check_.entry_bits()) - 1;
  const auto path = static_cast<double>(count) * gain >= 48 ? draw_in_lanes : draw_serially;
  path(*proposal_, check_, seed, start, count, out);
}

void PivotRowSampler::draw_pairs(Seed seed, std::uint64_t start, std::size_t count,
                                 std::int64_t* out) const {
  const bool many = count >= 8;
  if (many && wide_) return wide_->draw(seed, start, count, out);
#if MATPICK_X86
  if (many && use_avx2()) return narrow_->draw_avx2(seed, start, count, out);
#endif
  for (std::size_t k = 0; k < count; ++k) {
    BitSource source(seed, start + k);
    std::ranges::copy(narrow_ ? narrow_->draw_one(source) : wide_->draw_one(source), out + 4 * k);
  }
}

}  // namespace matpick
