// Steps 2 to 4 of a trial for any n and any bound, without the Gram matrix.
//
// Let A be an odd minor of the rows B, D its determinant, and w the cofactors. A row x with
// x·w = ±1 is (y/D)·B ± e/D, where y/D = x_A·A⁻¹ and e is the unit row of the column left out. The
// projection of e has a coefficient of at most H/|w| on each row, where H bounds the volume of
// n − 2 rows. So y/D differs from α by at most η = H/(|w||D|). If each y_j/D is more than 2η from
// the ends of its interval, α_j is in that interval too, and 1 − α_j² > η ≥ H²/|w|⁴. Then x is the
// pivot without a tie, by the formula in docs/methods/special-linear.md.
#include <bit>
#include <cmath>
#include <numeric>

#include "core/arithmetic/widths.hpp"
#include "core/sampling/simple_sampler.hpp"
#include "groups/special_linear/estimates.hpp"
#include "groups/special_linear/fast/lifted_minor.hpp"
#include "groups/special_linear/fast/odd_minor.hpp"
#include "groups/special_linear/fast/paths.hpp"

namespace matpick {
namespace {

/// The multipliers k_j are below 2^this.
constexpr int multiplier_bits = 3;

enum class Verdict { rejected, kept, undecided };

template <typename Minor>
class MinorEliminator final : public Eliminator {
 public:
  MinorEliminator(const UnimodularSet& set, const BoundCheck& check, long small_volume_bits,
                  Minor minor)
      : set_(set),
        n_(set.size),
        m_(n_ - 1),
        check_(check),
        minor_(std::move(minor)),
        small_volume_bits_(small_volume_bits),
        w_(n_),
        k_(m_),
        y_(m_),
        coefficients_(m_),
        row_(n_) {}

  bool finish(std::span<mpz_class> entries, const PivotChoice& choice, const Slot& out) override {
    const Verdict verdict = complete(choice, entries);
    if (verdict == Verdict::undecided) return finish_trial(set_, entries, choice, out);
    if (verdict == Verdict::rejected) return false;
    choice.arrange(n_, [&](std::size_t to, std::size_t from, int sign) {
      if (sign < 0) entries[from] = -entries[from];
      out.set(to, entries[from]);
    });
    return true;
  }

 private:
  Verdict complete(const PivotChoice& choice, std::span<mpz_class> entries) {
    const auto rows = entries.first(m_ * n_);
    if (n_ == 2 && share_small_prime(rows)) return Verdict::rejected;
    const int sign = choice.sign(n_) * minor_.find_cofactors(rows, w_);
    if (sign == 0 || (n_ > 2 && share_small_prime(w_))) return Verdict::rejected;
    if (const Verdict verdict = invert_combination(); verdict != Verdict::kept) return verdict;
    if (!find_coefficients(choice, sign)) return Verdict::undecided;
    if (!choice.centred && surely_too_long(rows)) return Verdict::rejected;
    write_pivot_row(sign, entries);
    return check_.holds(entries) ? Verdict::kept : Verdict::rejected;
  }

  /// Most common factors are small, and far cheaper to find than by the big gcd.
  static bool share_small_prime(std::span<const mpz_class> values) {
    std::uint64_t common = 3ULL * 5 * 7 * 11 * 13 * 17 * 19 * 23 * 29;
    for (std::size_t j = 0; j < values.size() && common != 1; ++j) {
      common = std::gcd(common, mpz_tdiv_ui(values[j].get_mpz_t(), common));
    }
    return common != 1;
  }

  /// Finds small k and inverse_ with inverse_·(k·w_A) ≡ 1 modulo D. Any k that works will do.
  Verdict invert_combination() {
    std::fill(k_.begin(), k_.end(), 0);
    k_[0] = 1;
    for (std::uint64_t attempt = 0; attempt < 64; ++attempt) {
      sum_ = 0;
      for (std::size_t j = 0; j < m_; ++j)
        mpz_addmul_ui(sum_.get_mpz_t(), w_[j].get_mpz_t(), k_[j]);
      mpz_gcdext(divisor_.get_mpz_t(), inverse_.get_mpz_t(), nullptr, sum_.get_mpz_t(),
                 w_[m_].get_mpz_t());
      if (divisor_ == 1) return Verdict::kept;
      for (std::size_t j = 0; j < m_ && divisor_ != 1; ++j) divisor_ = gcd(divisor_, w_[j]);
      if (divisor_ != 1) return Verdict::rejected;
      BitSource multipliers(0, attempt);
      for (mp_limb_t& k : k_) k = multipliers.bits(multiplier_bits);
    }
    return Verdict::undecided;
  }

  /// Sets y/D in the intervals, for x_A ≡ sign·inverse_·k. False if one is too near an end.
  bool find_coefficients(const PivotChoice& choice, int sign) {
    const mpz_class& d = w_[m_];
    const std::size_t d_bits = bit_length(d);
    std::size_t w_bits = 0;
    for (const mpz_class& cofactor : w_) w_bits = std::max(w_bits, bit_length(cofactor));
    const double eta = power_of_two(small_volume_bits_ - static_cast<long>(w_bits + d_bits - 2));

    minor_.times_adjugate(k_, y_);
    if (sign < 0) inverse_ = -inverse_;
    const double scaled_d = approximate(d, d_bits);
    for (std::size_t j = 0; j < m_; ++j) {
      sum_ = y_[j] * inverse_;
      mpz_fdiv_r(y_[j].get_mpz_t(), sum_.get_mpz_t(), d.get_mpz_t());
      const double fraction = approximate(y_[j], d_bits) / scaled_d;
      // The distance to an end. Each quotient of doubles errs by 2^−49 of itself, or by 2^−790.
      double gap = std::min(fraction, 1 - fraction) - 0x1p-40;
      bool is_negative = !choice.centred && choice.side(j) != 0;
      if (choice.centred) {
        sum_ = 2 * y_[j] - d;
        const double excess = approximate(sum_, d_bits + 1) / scaled_d;
        gap = std::abs(excess) * (1 - 0x1p-40) - 0x1p-700;
        is_negative = excess > 0;
      }
      if (gap <= 2 * eta) return false;
      if (is_negative) y_[j] -= d;
      coefficients_[j] = is_negative ? fraction - 1 : fraction;
    }
    return true;
  }

  /// The pivot row is coefficients·rows, but for ±1/D in one entry. The margins are for n < 64.
  bool surely_too_long(std::span<const mpz_class> rows) {
    const bool box = check_.bound().is_box();
    const double slack =
        power_of_two(1 - static_cast<long>(bit_length(w_[m_]) + check_.entry_bits())) + 0x1p-36;
    double size = 0;
    std::fill(row_.begin(), row_.end(), 0);
    for (std::size_t i = 0; i < m_; ++i) {
      for (std::size_t j = 0; j < n_; ++j) {
        const double entry = approximate(rows[i * n_ + j], check_.entry_bits());
        row_[j] += coefficients_[i] * entry;
        size += box ? 0 : entry * entry;
      }
    }
    for (const double entry : row_) {
      const double least = std::max(std::abs(entry) - slack, 0.0);
      size = box ? std::max(size, least) : size + least * least;
    }
    return size > check_.scaled_limit() + 0x1p-30;
  }

  void write_pivot_row(int sign, std::span<mpz_class> entries) {
    const mpz_class& d = w_[m_];
    for (std::size_t j = 0; j < n_; ++j) {
      sum_ = j == minor_.last_column() ? sign : 0;
      for (std::size_t i = 0; i < m_; ++i)
        mpz_addmul(sum_.get_mpz_t(), y_[i].get_mpz_t(), entries[i * n_ + j].get_mpz_t());
      mpz_divexact(entries[m_ * n_ + j].get_mpz_t(), sum_.get_mpz_t(), d.get_mpz_t());
    }
  }

  const UnimodularSet& set_;
  std::size_t n_;
  std::size_t m_;
  const BoundCheck& check_;
  Minor minor_;
  long small_volume_bits_;  ///< log2 H.
  std::vector<mpz_class> w_;
  std::vector<mp_limb_t> k_;
  std::vector<mpz_class> y_;
  std::vector<double> coefficients_;
  std::vector<double> row_;
  mpz_class sum_;
  mpz_class divisor_;
  mpz_class inverse_;
};

}  // namespace

std::unique_ptr<Eliminator> Eliminator::make(const UnimodularSet& set, const BoundCheck& check,
                                             const mpz_class& rows_norm2) {
  const std::size_t n = set.size;
  const long small_bits = volume_bits(rows_norm2, n - 2);
  const auto with = [&]<typename Minor>(Minor minor) -> std::unique_ptr<Eliminator> {
    return std::make_unique<MinorEliminator<Minor>>(set, check, small_bits, std::move(minor));
  };
  const long cofactor_bits = volume_bits(rows_norm2, n - 1);
  const std::size_t row_bits = cofactor_bits / (n - 1) + 1;
  if (lifting_seconds(n, row_bits) < elimination_seconds(n, row_bits)) return with(LiftedMinor(n));
  // Room for a sign and for an entry, a cofactor, or an entry of k·adj(A), which is at most H·|k|.
  const auto k_bits = static_cast<long>(multiplier_bits + (std::bit_width(n) + 1) / 2);
  const long bits = std::max({volume_bits(rows_norm2, 1), cofactor_bits, small_bits + k_bits});
  const std::size_t limbs = (bits + 65) / 64;
  if (limbs == 1) return with(OddMinor<1>(n, limbs));
  if (limbs == 2) return with(OddMinor<2>(n, limbs));
  if (limbs == 3) return with(OddMinor<3>(n, limbs));
  if (limbs == 4) return with(OddMinor<4>(n, limbs));
  if (limbs == 5) return with(OddMinor<5>(n, limbs));
  return with(OddMinor<0>(n, limbs));
}

void draw_by_elimination(const PivotProposal& proposal, const BoundCheck& check,
                         const SampleRange& range) {
  const std::size_t n = proposal.set().size;
  const auto eliminator = Eliminator::make(proposal.set(), check, proposal.rows_norm2());
  PivotDraw draw = proposal.blank();
  std::vector<mpz_class> entries(n * n);
  for_each_sample(Layout::matrix(Ring::integer, Storage::word, n), range.seed, range.start,
                  range.count, range.out, [&](BitSource& source, const Slot& out) {
                    for (;; check_cancelled()) {
                      if (!proposal.draw(source, draw)) continue;
                      draw.get_rows(entries);
                      if (eliminator->finish(entries, draw.choice, out)) return;
                    }
                  });
}

}  // namespace matpick
