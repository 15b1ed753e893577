#include "groups/special_linear/pivot_lanes.hpp"

#include <algorithm>
#include <bit>
#include <memory>
#include <vector>

#include "groups/special_linear/lane_trials.hpp"

namespace matpick {
namespace {

template <typename Visit>
void each_set_bit(unsigned mask, const Visit& visit) {
  for (; mask != 0; mask &= mask - 1) visit(static_cast<std::size_t>(std::countr_zero(mask)));
}

/// Each lane works for one sample until a trial is kept, and then takes the next. Sets of lanes are
/// masks, because a branch for each lane would be mispredicted.
template <std::size_t n, typename Integer>
class LaneRun {
 public:
  LaneRun(const PivotProposal& proposal, const BoundCheck& check, const Slot& out)
      : proposal_(proposal),
        check_(check),
        out_(out),
        owners_(lane_count, {BitSource(0, 0), 0, proposal.blank()}),
        trials_(check, owners_[0].draw) {}

  void draw(Seed seed, std::uint64_t start, std::size_t count) {
    unsigned busy = (1U << lane_count) - 1;
    LaneVerdicts verdicts{.kept = busy, .undecided = 0, .again = 0};
    for (std::size_t next = 0;;) {
      each_set_bit(verdicts.kept & busy, [&](std::size_t lane) {
        if (next == count) {
          busy ^= 1U << lane;
        } else {
          std::construct_at(&owners_[lane].source, seed, start + next);
          owners_[lane].sample = next++;
        }
      });
      if (busy == 0) return;
      propose(busy & ~verdicts.again);
      verdicts = with_best_vectors([&](auto /*fused*/) { return trials_.judge(); });
      write(verdicts.kept & busy);
      each_set_bit(verdicts.undecided & busy, [&](std::size_t lane) {
        if (settle_by_definition(owners_[lane])) verdicts.kept |= 1U << lane;
      });
    }
  }

 private:
  struct Owner {
    BitSource source;
    std::size_t sample;
    PivotDraw draw;
  };

  void propose(unsigned lanes) {
    for (unsigned open = lanes; open != 0;) {
      each_set_bit(open, [&](std::size_t lane) {
        PivotProposal::read_words(owners_[lane].source, owners_[lane].draw);
      });
      each_set_bit(open, [&](std::size_t lane) {
        open ^= unsigned{proposal_.decode(owners_[lane].source, owners_[lane].draw)} << lane;
      });
    }
    each_set_bit(lanes, [&](std::size_t lane) { trials_.load(lane, owners_[lane].draw); });
  }

  void write(unsigned lanes) {
    const auto each_entry = [&](const auto& put) {
      each_set_bit(lanes, [&](std::size_t lane) {
        const std::size_t first = owners_[lane].sample * n * n;
        const PivotChoice choice = owners_[lane].draw.choice;
        choice.arrange(n, [&](std::size_t to, std::size_t from, int sign) {
          put(first + to, from, lane, sign);
        });
      });
    };
    if constexpr (std::is_same_v<Integer, LaneInteger>) {
      if (out_.integers == nullptr) {
        return each_entry([&](std::size_t to, std::size_t from, std::size_t lane, int sign) {
          trials_.entry(from).get(lane, sign, out_.big_integers[to]);
        });
      }
    }
    std::array<WordLanes, n * n> words;
    with_best_vectors([&](auto /*fused*/) {
      for (std::size_t e = 0; e < n * n; ++e) words[e] = trials_.entry(e).words();
    });
    each_entry([&](std::size_t to, std::size_t from, std::size_t lane, int sign) {
      out_.integers[to] = sign * static_cast<std::int64_t>(words[from][lane]);
    });
  }

  bool settle_by_definition(const Owner& owner) {
    std::array<mpz_class, n * n> entries;
    owner.draw.get_rows(entries);
    if (!complete_by_definition(check_, n, owner.draw.choice, entries)) return false;
    write_trial(entries, n, owner.draw.choice, out_, owner.sample);
    return true;
  }

  const PivotProposal& proposal_;
  const BoundCheck& check_;
  Slot out_;
  std::vector<Owner> owners_;
  LaneTrials<n, Integer> trials_;
};

}  // namespace

double lane_speedup(std::size_t size, std::size_t entry_bits) {
  const double even_bits = use_avx2() ? 2000 : 600;
  const auto gcd_bits = static_cast<double>(entry_bits * (size - 1));
  return size > 3 ? 1 : std::max(1 + (even_bits - gcd_bits) / (gcd_bits + even_bits / 7), 1.0);
}

void draw_in_lanes(const PivotProposal& proposal, const BoundCheck& check, Seed seed,
                   std::uint64_t start, std::size_t count, const Slot& out) {
  if (proposal.size() == 2) {
    LaneRun<2, LaneInteger>(proposal, check, out).draw(seed, start, count);
  } else if (check.entry_bits() <= lane_word_bits) {
    LaneRun<3, LaneWord>(proposal, check, out).draw(seed, start, count);
  } else {
    LaneRun<3, LaneInteger>(proposal, check, out).draw(seed, start, count);
  }
}

}  // namespace matpick
