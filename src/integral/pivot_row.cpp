#include "integral/pivot_row.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "euclidean/samplers.hpp"
#include "integral/estimates.hpp"
#include "integral/pivot_lanes.hpp"
#include "matpick/monitor.hpp"

namespace matpick {
namespace {

/// One trial at a time, at any size.
class SerialRun {
 public:
  SerialRun(const PivotProposal& proposal, const BoundCheck& check)
      : proposal_(proposal),
        check_(check),
        completer_(ModularCompleter::make(proposal, check)),
        draw_(proposal.blank()),
        entries_(proposal.size() * proposal.size()) {}

  void draw_one(BitSource& source, const Slot& out, std::size_t sample) {
    do {
      check_cancelled();
    } while (!proposal_.draw(source, draw_) || !keeps());
    write_trial(entries_, proposal_.size(), draw_.choice, out, sample);
  }

 private:
  bool keeps() {
    draw_.get_rows(entries_);
    const Verdict verdict = completer_->complete(draw_.choice, entries_);
    if (verdict != Verdict::undecided) return verdict == Verdict::kept;
    return complete_by_definition(check_, proposal_.size(), draw_.choice, entries_);
  }

  const PivotProposal& proposal_;
  const BoundCheck& check_;
  std::unique_ptr<ModularCompleter> completer_;
  PivotDraw draw_;
  std::vector<mpz_class> entries_;
};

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

void PivotRowSampler::draw(std::uint64_t seed, std::uint64_t start, std::size_t count,
                           Slot out) const {
  if (narrow_ || wide_) return draw_pairs(seed, start, count, out.integers);
  // While the last samples end, the idle lanes cost as much as some 48 samples.
  if (static_cast<double>(count) * (lane_speedup(set_.size, check_.entry_bits()) - 1) >= 48)
    return draw_in_lanes(*proposal_, check_, seed, start, count, out);
  SerialRun run(proposal(), check_);
  for (std::size_t k = 0; k < count; ++k) {
    BitSource source(seed, start + k);
    run.draw_one(source, out, k);
  }
}

void PivotRowSampler::draw_one(BitSource& source, IntegerMatrix& out) const {
  if (out.rows() != set_.size || out.columns() != set_.size)
    out = IntegerMatrix(set_.size, set_.size);
  if (narrow_ || wide_) {
    std::ranges::copy(draw_pair(source), out.entries().begin());
  } else {
    SerialRun(proposal(), check_).draw_one(source, {.big_integers = out.entries().data()}, 0);
  }
}

std::array<std::int64_t, 4> PivotRowSampler::draw_pair(BitSource& source) const {
  return narrow_ ? narrow_->draw_one(source) : wide_->draw_one(source);
}

void PivotRowSampler::draw_pairs(std::uint64_t seed, std::uint64_t start, std::size_t count,
                                 std::int64_t* out) const {
  const bool many = count >= 8;
  if (many && wide_) return wide_->draw(seed, start, count, out);
#if MATPICK_X86
  if (many && use_avx2()) return narrow_->draw_avx2(seed, start, count, out);
#endif
  for (std::size_t k = 0; k < count; ++k) {
    BitSource source(seed, start + k);
    std::ranges::copy(draw_pair(source), out + 4 * k);
  }
}

const PivotProposal& PivotRowSampler::proposal() const {
  if (proposal_) return *proposal_;
  throw Error("the pivot-row method stops at size " + std::to_string(max_pivot_size) +
              ", even with --force");
}

}  // namespace matpick
