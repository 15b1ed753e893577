#include "congruence/bottom_row.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "congruence/integer_matrix2.hpp"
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
class BottomRowSampler final : public SimpleSampler {
 public:
  BottomRowSampler(const CongruenceSubgroup& group, const mpz_class& norm2)
      : SimpleSampler(modular_layout(norm2), {.method = "bottom-row"}),
        group_(group),
        norm2_(norm2),
        rows_(group, norm2),
        level_(Rows::number(group.level)),
        d_modulus_(Rows::number(group.d_modulus())) {
    const mpz_class weight = cut_slots();
    const mpz_class total = weight + group.translations(norm2);
    weight_of_ranges_ = Rows::number(weight);
    total_weight_ = Rows::number(total);
    const auto bits = static_cast<double>(bit_length(norm2));
    plan_.log10_trials = std::max(0.0, log10_of(total) - group.log10_size(norm2));
    plan_.seconds = std::pow(10.0, plan_.log10_trials) *
                    (bits <= 56 ? 2e-7 : 6e-7 + 5e-10 * std::pow(bits, 1.3));
    plan_.alternative = "a smaller level, or Gamma1(N)";
  }

  void draw_one(BitSource& source, const Slot& out) const override {
    for (unsigned trial = 1;; ++trial) {
      const T ticket = uniform_below(source, total_weight_);
      if (ticket >= weight_of_ranges_) {
        return set_matrix(out, translation(group_, norm2_, as_mpz(ticket - weight_of_ranges_)));
      }
      const auto holds_ticket = [&](const Range& range) { return ticket < range.weight_so_far; };
      const Range& range = *std::find_if(ranges_.begin(), ranges_.end(), holds_ticket);
      if (const auto member = try_range(source, range)) return set_matrix(out, *member);
      if (trial % 64 == 0) check_cancelled();
    }
  }

 private:
  using Rows = TopRows<T>;

  /// The slots m and −m − 1 for `m_count` values of m, and a box that holds their bottom rows.
  struct Range {
    T first_m;
    T m_count;
    T c_count;  // Of the positive multiples of the level.
    T first_d;
    T d_count;
    T weight_so_far;  // The outcomes of this range and those before it.
  };

  /// Returns the number of outcomes. A range from m on has about X²/m² rows, so it may reach to
  /// m^(5/4) at little cost, and there are only O(log log X) ranges. The weights sum to less than
  /// 64·X², which fits a word.
  mpz_class cut_slots() {
    const mpz_class step = group_.b_modulus();
    const mpz_class largest = sqrt(norm2_);
    const mpz_class m_end = largest / (step * group_.level) + 1;
    mpz_class weight = 0;
    for (mpz_class m = 0; m < m_end;) {
      const mpz_class reach = m < 8 ? mpz_class(sqrt(norm2_ / (1 + m * m * step * step)))
                                    : mpz_class(largest / (m * step));
      if (reach < group_.level) break;
      mpz_class next = m < 8 ? mpz_class(m + 1) : mpz_class(m << (bit_length(m) / 4));
      next = std::min(next, m_end);
      const mpz_class c_count = reach / group_.level;
      const UnitClass d(group_.d_modulus(), reach);
      weight += 4 * (next - m) * c_count * d.count;  // Two sides of the slots, two signs of c.
      ranges_.push_back({Rows::number(m), Rows::number(next - m), Rows::number(c_count),
                         Rows::number(d.first), Rows::number(d.count), Rows::number(weight)});
      m = next;
    }
    return weight;
  }

  std::optional<Matrix2<T>> try_range(BitSource& source, const Range& range) const {
    const T c = (uniform_below(source, range.c_count) + 1) * level_;
    const T d = range.first_d + uniform_below(source, range.d_count) * d_modulus_;
    const T m = range.first_m + uniform_below(source, range.m_count);
    if (!rows_.may_fit(c, d, m)) return std::nullopt;
    std::optional<Matrix2<T>> member = rows_.first(c, d);
    if (!member) return std::nullopt;
    rows_.advance(*member, source.bit() ? m : -m - 1);
    if (!rows_.fits(*member)) return std::nullopt;
    // Negating b and c maps the members with c > 0 onto those with c < 0.
    if (source.bit()) return Matrix2<T>{member->a, -member->b, -c, d};
    return member;
  }

  CongruenceSubgroup group_;
  mpz_class norm2_;
  Rows rows_;
  T level_;
  T d_modulus_;
  std::vector<Range> ranges_;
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
