#include "integral/pivot_lanes.hpp"

#include <algorithm>

#include "integral/pivot_kernels.hpp"

namespace matpick {
namespace {

template <typename Trial>
class LaneRun {
 public:
  LaneRun(const PivotProposal& proposal, const BoundCheck& check, std::span<BitSource> sources,
          const Slot& out)
      : proposal_(proposal), check_(check), sources_(sources), out_(out) {}

  void draw() {
    std::size_t busy = std::min(sources_.size(), EuclidLanes::size);
    std::size_t started = busy;
    for (std::size_t lane = 0; lane < busy; ++lane) propose(lane, samples_[lane] = lane);
    while (busy > 0) {
      solve_bezout(std::span(pairs_.data(), busy));
      for (std::size_t lane = busy; lane-- > 0;) {
        if (trials_[lane].try_again(pairs_[lane])) continue;
        if (!settle(trials_[lane], pairs_[lane], samples_[lane])) {
          propose(lane, samples_[lane]);
        } else if (started < sources_.size()) {
          propose(lane, samples_[lane] = started++);
        } else if (--busy != lane) {
          trials_[lane] = trials_[busy];
          pairs_[lane] = pairs_[busy];
          samples_[lane] = samples_[busy];
        }
      }
    }
  }

 private:
  using Entry = typename Trial::Entry;
  static constexpr std::size_t n = Trial::size;

  void propose(std::size_t lane, std::size_t sample) {
    Trial& trial = trials_[lane];
    do {
      proposal_.draw_rows(sources_[sample], std::span(trial.entries.data(), n * (n - 1)));
      trial.choice = proposal_.draw_choice(sources_[sample]);
    } while (!trial.start(pairs_[lane]));
  }

  /// Writes the sample if the trial is kept.
  bool settle(Trial& trial, const Bezout<typename Trial::Wide>& pair, std::size_t sample) {
    const Verdict verdict = trial.finish(pair);
    if (verdict == Verdict::undecided) return settle_by_definition(trial, sample);
    const std::span<const Entry> entries(trial.entries);
    if (verdict == Verdict::rejected || !check_.holds(entries)) return false;
    arrange_rows(entries, n, trial.choice, [&](std::size_t i, Entry entry) {
      if (out_.integers != nullptr) {
        out_.integers[sample * n * n + i] = static_cast<std::int64_t>(entry);
      } else {
        assign(out_.big_integers[sample * n * n + i], entry);
      }
    });
    return true;
  }

  bool settle_by_definition(const Trial& trial, std::size_t sample) {
    std::array<mpz_class, n * n> entries;
    for (std::size_t i = 0; i < n * (n - 1); ++i) assign(entries[i], trial.entries[i]);
    if (!complete_by_definition(check_, n, trial.choice, entries)) return false;
    arrange_rows<mpz_class>(entries, n, trial.choice, [&](std::size_t i, const mpz_class& entry) {
      out_.set(sample * n * n + i, entry);
    });
    return true;
  }

  const PivotProposal& proposal_;
  const BoundCheck& check_;
  std::span<BitSource> sources_;
  Slot out_;
  std::array<Trial, EuclidLanes::size> trials_;
  std::array<Bezout<typename Trial::Wide>, EuclidLanes::size> pairs_;
  std::array<std::size_t, EuclidLanes::size> samples_;
};

template <typename Trial>
void draw_in_lanes(const PivotProposal& proposal, const BoundCheck& check,
                   std::span<BitSource> sources, const Slot& out) {
  LaneRun<Trial>(proposal, check, sources, out).draw();
}

}  // namespace

LaneKernel lane_kernel(const GroupBall& set) {
  const std::size_t entry_bits = BoundCheck(set.bound).entry_bits();
  if (entry_bits > 120) return nullptr;
  if (set.size == 2) {
    return entry_bits <= 50 ? draw_in_lanes<PairTrial<std::int64_t>>
                            : draw_in_lanes<PairTrial<Int128>>;
  }
  const std::size_t norm2_bits = bit_length(set.rows_norm2());
  if (set.size != 3 || norm2_bits > 121) return nullptr;
  return norm2_bits <= 48 ? draw_in_lanes<TripleTrial<std::int64_t>>
                          : draw_in_lanes<TripleTrial<Int128>>;
}

}  // namespace matpick
