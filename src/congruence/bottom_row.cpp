#include "congruence/bottom_row.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "arithmetic/euclid_lanes.hpp"
#include "congruence/integer_matrix2.hpp"
#include "congruence/slot_ranges.hpp"
#include "congruence/top_rows.hpp"
#include "matpick/monitor.hpp"
#include "sampling/simple_sampler.hpp"

namespace matpick {
namespace {

std::int64_t uniform_below(BitSource& source, std::int64_t bound) {
  return bound == 1 ? 0 : static_cast<std::int64_t>(source.below(bound));
}

Integer uniform_below(BitSource& source, const Integer& bound) {
  if (bound.bits() < 63) return uniform_below(source, bound.to_int64());
  mpz_class result;
  source.below(bound.to_mpz(), result);
  return Integer(result);
}

mpz_class as_mpz(std::int64_t value) { return value; }
mpz_class as_mpz(const Integer& value) { return value.to_mpz(); }

template <typename T>
class BottomRowSampler final : public Sampler {
 public:
  BottomRowSampler(const CongruenceSubgroup& group, const mpz_class& norm2)
      : Sampler(modular_layout(norm2), {.method = "bottom-row"}),
        group_(group),
        norm2_(norm2),
        rows_(group, norm2),
        level_(Rows::number(group.level)),
        d_modulus_(Rows::number(row_modulus(group))) {
    cut_slots(group, norm2, [this](const SlotRange<mpz_class>& range) {
      constexpr auto number = Rows::number;
      ranges_.push_back({number(range.first_m), number(range.m_count), number(range.c_count),
                         number(range.first_d), number(range.d_count),
                         number(range.weight_so_far)});
    });
    if (!ranges_.empty()) weight_of_ranges_ = ranges_.back().weight_so_far;
    total_weight_ = weight_of_ranges_ + Rows::number(group.translations(norm2));
    const auto bits = static_cast<double>(bit_length(norm2));
    plan_.log10_trials = std::max(0.0, log10_of(as_mpz(total_weight_)) - group.log10_size(norm2));
    plan_.seconds =
        std::pow(10.0, plan_.log10_trials) * (in_words ? 1e-7 : 6e-7 + 5e-10 * std::pow(bits, 1.3));
    plan_.alternative = "a smaller level, or Gamma1(N)";
  }

  void draw(std::uint64_t seed, std::uint64_t start, std::size_t count, Slot out) const override {
    if constexpr (in_words) {
      draw_in_lanes(seed, start, count, out);
    } else {
      for_each_sample(layout_, seed, start, count, out, [&](BitSource& source, const Slot& slot) {
        for (Trial trial; propose(source, trial, slot);) {
          check_cancelled();
          const std::optional<Matrix2<T>> first = rows_.first(trial.c, trial.d);
          if (first && settle(source, *first, trial.m, slot)) return;
        }
      });
    }
  }

 private:
  using Rows = TopRows<T>;
  static constexpr bool in_words = std::is_same_v<T, std::int64_t>;

  /// A bottom row, and the slots m and −m − 1.
  struct Trial {
    T c;
    T d;
    T m;
  };

  /// Draws trials until one needs a gcd. Returns false if it drew a translation first, and wrote
  /// it.
  bool propose(BitSource& source, Trial& trial, const Slot& out) const {
    do {
      const T ticket = uniform_below(source, total_weight_);
      if (ticket >= weight_of_ranges_) {
        set_matrix(out, translation(group_, norm2_, as_mpz(ticket - weight_of_ranges_)));
        return false;
      }
      const auto holds_ticket = [&](const auto& range) { return ticket < range.weight_so_far; };
      const SlotRange<T>& range = *std::ranges::find_if(ranges_, holds_ticket);
      trial.c = (uniform_below(source, range.c_count) + 1) * level_;
      trial.d = range.first_d + uniform_below(source, range.d_count) * d_modulus_;
      trial.m = range.first_m + uniform_below(source, range.m_count);
    } while (!rows_.may_fit(trial.c, trial.d, trial.m));
    return true;
  }

  /// Finishes a trial from the member in slot 0. Returns whether it wrote a sample.
  bool settle(BitSource& source, Matrix2<T> member, const T& m, const Slot& out) const {
    rows_.advance(member, source.bit() ? m : -m - 1);
    if (!rows_.fits(member)) return false;
    // Negating b and c maps the members with c > 0 onto those with c < 0.
    const T sign = source.bit() ? -1 : 1;
    set_matrix(out, Matrix2<T>{member.a, sign * member.b, sign * member.c, member.d});
    return true;
  }

  /// The same samples, with the gcds of many side by side.
  void draw_in_lanes(std::uint64_t seed, std::uint64_t start, std::size_t count, Slot out) const {
    struct Lane {
      BitSource source;
      Slot out;
      Trial trial{};
    };
    std::vector<Lane> lanes;
    lanes.reserve(lane_count);
    EuclidLanes euclid;
    Lanes gcd;
    Lanes s;
    Lanes t;
    for (std::size_t next = 0; next < count || !lanes.empty(); check_cancelled()) {
      for (; next < count && lanes.size() < lane_count; ++next) {
        Lane& lane = lanes.emplace_back(Lane{{seed, start + next}, out.skip(next, layout_)});
        if (!propose(lane.source, lane.trial, lane.out)) lanes.pop_back();
      }
      for (std::size_t k = 0; k < lane_count; ++k) {
        euclid.a[k] = k < lanes.size() ? static_cast<double>(lanes[k].trial.c) : 0;
        euclid.b[k] = k < lanes.size() ? static_cast<double>(lanes[k].trial.d) : 0;
      }
      euclid.solve(gcd, s, t);
      for (std::size_t k = lanes.size(); k-- > 0;) {
        auto& [source, slot, trial] = lanes[k];
        const Matrix2<T> member{static_cast<T>(t[k]), static_cast<T>(-s[k]), trial.c, trial.d};
        const bool done = gcd[k] == 1 && settle(source, rows_.in_slot_zero(member), trial.m, slot);
        if (!done && propose(source, trial, slot)) continue;
        lanes[k] = lanes.back();
        lanes.pop_back();
      }
    }
  }

  CongruenceSubgroup group_;
  mpz_class norm2_;
  Rows rows_;
  T level_;
  T d_modulus_;
  std::vector<SlotRange<T>> ranges_;
  T weight_of_ranges_{};
  T total_weight_{};
};

}  // namespace

std::unique_ptr<Sampler> make_bottom_row_sampler(const CongruenceSubgroup& group,
                                                 const mpz_class& norm2) {
  if (top_rows_fit_words(group, norm2)) {
    return std::make_unique<BottomRowSampler<std::int64_t>>(group, norm2);
  }
  return std::make_unique<BottomRowSampler<Integer>>(group, norm2);
}

}  // namespace matpick
