#include "integral/pivot_row.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "euclidean/samplers.hpp"
#include "integral/estimates.hpp"
#include "matpick/monitor.hpp"

namespace matpick {

PivotRowSampler::PivotRowSampler(std::size_t size, const IntegerBound& bound,
                                 bool both_determinants)
    : Sampler(with_integer_storage(Layout::matrix(Ring::integer, Storage::word, size), bound),
              {.method = "pivot-row", .alternative = "--method mcmc (heuristic)"}),
      set_{size, bound, both_determinants},
      check_(bound),
      lanes_(lane_kernel(set_)) {
  if (NarrowPivot::serves(set_)) {
    narrow_.emplace(set_);
  } else if (size <= max_pivot_size) {
    proposal_.emplace(set_);
  }
  const double trial_seconds =
      narrow_ ? 4e-8
      : lanes_ != nullptr
          ? 2e-7
          : elimination_seconds(size, check_.entry_bits()) + (proposal_ ? proposal_->seconds() : 0);
  plan_.log10_trials = log10_pivot_trials(set_);
  plan_.seconds = std::pow(10.0, plan_.log10_trials) * trial_seconds;
}

void PivotRowSampler::draw(std::uint64_t seed, std::uint64_t start, std::size_t count,
                           Slot out) const {
  if (narrow_) return narrow_->draw(seed, start, count, out.integers);
  constexpr std::size_t at_once = 1024;
  std::vector<BitSource> sources;
  sources.reserve(std::min(count, at_once));
  for (std::size_t done = 0; done < count; done += sources.size()) {
    sources.clear();
    while (sources.size() < std::min(count - done, at_once))
      sources.emplace_back(seed, start + done + sources.size());
    draw_from(sources, out.skip(done, layout_));
  }
}

void PivotRowSampler::draw_one(BitSource& source, IntegerMatrix& out) const {
  if (out.rows() != set_.size || out.columns() != set_.size)
    out = IntegerMatrix(set_.size, set_.size);
  if (narrow_) {
    std::ranges::copy(narrow_->draw_one(source), out.entries().begin());
  } else {
    draw_from({&source, 1}, {.big_integers = out.entries().data()});
  }
}

void PivotRowSampler::draw_from(std::span<BitSource> sources, const Slot& out) const {
  if (!proposal_) {
    throw Error("the pivot-row method stops at size " + std::to_string(max_pivot_size) +
                ", even with --force");
  }
  if (lanes_ != nullptr) return lanes_(*proposal_, check_, sources, out);
  const std::size_t n = set_.size;
  const auto completer = ModularCompleter::make(set_, check_);
  std::vector<mpz_class> entries(n * n);
  for (std::size_t sample = 0; sample < sources.size();) {
    check_cancelled();
    proposal_->draw_rows(sources[sample], std::span(entries).first(n * (n - 1)));
    const PivotChoice choice = proposal_->draw_choice(sources[sample]);
    const Verdict verdict = completer->complete(choice, entries);
    if (verdict == Verdict::rejected) continue;
    if (verdict == Verdict::undecided && !complete_by_definition(check_, n, choice, entries))
      continue;
    arrange_rows<mpz_class>(entries, n, choice, [&](std::size_t i, const mpz_class& entry) {
      out.set(sample * n * n + i, entry);
    });
    ++sample;
  }
}

}  // namespace matpick
