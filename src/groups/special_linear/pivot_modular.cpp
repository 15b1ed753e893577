// The fast path of the pivot-row trial for any n and any bound.
//
// Let A be an odd minor of the rows, D its determinant, and w the cofactors. A row x with
// x·w = ±1 has coefficients x_A·A⁻¹ = y/D on the rows, which differ from those of its projection
// by at most η = H / (|w||D|), where H bounds the volume of n − 2 rows. If each is more than 2η
// from an integer, both have the same floor, and x is the pivot without a tie.
#include <cmath>
#include <numeric>

#include "core/arithmetic/widths.hpp"
#include "groups/special_linear/odd_minor.hpp"
#include "groups/special_linear/pivot_trial.hpp"

namespace matpick {
namespace {

/// log2 of Hadamard's bound on the volume of that many rows, rounded up.
long volume_bits(const mpz_class& norm2, std::size_t rows) {
  if (rows == 0) return 0;
  const double each = (log10_of(norm2) - std::log10(static_cast<double>(rows))) / std::log10(4.0);
  return std::lround(std::max(each, 0.0) * static_cast<double>(rows) + 0.501);
}

/// The multipliers k_j are below 2^this.
constexpr int multiplier_bits = 3;

template <std::size_t Fixed>
class Completer final : public ModularCompleter {
 public:
  Completer(std::size_t n, const mpz_class& rows_norm2, const BoundCheck& check, std::size_t limbs)
      : n_(n),
        m_(n_ - 1),
        check_(check),
        minor_(n_, limbs),
        small_volume_bits_(volume_bits(rows_norm2, n_ - 2)),
        columns_(n_),
        w_(n_),
        k_(m_),
        y_(m_),
        coefficients_(m_),
        row_(n_) {}

  Verdict complete(const PivotChoice& choice, std::span<mpz_class> entries) override {
    const auto rows = entries.first(m_ * n_);
    const int sign = choice.sign(n_) * order_for_odd_minors(rows, columns_);
    if (sign == 0 || (n_ == 2 && share_small_prime(rows))) return Verdict::rejected;
    minor_.factor(rows, columns_);
    minor_.cofactors(w_);
    if (n_ > 2 && share_small_prime(w_)) return Verdict::rejected;
    if (const Verdict verdict = invert_combination(); verdict != Verdict::kept) return verdict;
    if (!find_coefficients(choice, sign)) return Verdict::undecided;
    if (surely_too_long(rows)) return Verdict::rejected;
    write_pivot_row(choice, sign, entries);
    return check_.holds(entries) ? Verdict::kept : Verdict::rejected;
  }

 private:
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
    for (std::uint64_t attempt = 0; attempt < 32; ++attempt) {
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

  /// Sets y/D in [0, 1) for x_A = sign·inverse_·k, and the coefficients on their sides.
  bool find_coefficients(const PivotChoice& choice, int sign) {
    const mpz_class& d = w_[m_];
    const std::size_t d_bits = bit_length(d);
    std::size_t w_bits = 0;
    for (const mpz_class& cofactor : w_) w_bits = std::max(w_bits, bit_length(cofactor));
    const double eta = power_of_two(small_volume_bits_ - static_cast<long>(w_bits + d_bits - 2));
    const double margin = 2 * eta + 0x1p-40;

    minor_.times_adjugate(k_, y_);
    if (sign < 0) inverse_ = -inverse_;
    const double scaled_d = approximate(d, d_bits);
    for (std::size_t j = 0; j < m_; ++j) {
      sum_ = y_[j] * inverse_;
      mpz_fdiv_r(y_[j].get_mpz_t(), sum_.get_mpz_t(), d.get_mpz_t());
      const double fraction = approximate(y_[j], d_bits) / scaled_d;
      if (fraction <= margin || fraction >= 1 - margin) return false;
      coefficients_[j] = fraction - choice.side(j);
    }
    return true;
  }

  /// The pivot row is coefficients·rows, but for ±1/D in one entry.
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

  void write_pivot_row(const PivotChoice& choice, int sign, std::span<mpz_class> entries) {
    const mpz_class& d = w_[m_];
    for (std::size_t i = 0; i < m_; ++i) {
      if (choice.side(i) != 0) y_[i] -= d;
    }
    for (std::size_t j = 0; j < n_; ++j) {
      sum_ = j == columns_[m_] ? sign : 0;
      for (std::size_t i = 0; i < m_; ++i)
        mpz_addmul(sum_.get_mpz_t(), y_[i].get_mpz_t(), entries[i * n_ + j].get_mpz_t());
      mpz_divexact(entries[m_ * n_ + j].get_mpz_t(), sum_.get_mpz_t(), d.get_mpz_t());
    }
  }

  std::size_t n_;
  std::size_t m_;
  const BoundCheck& check_;
  OddMinor<Fixed> minor_;
  long small_volume_bits_;  ///< log2 H.
  std::vector<std::size_t> columns_;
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

std::unique_ptr<ModularCompleter> ModularCompleter::make(const PivotProposal& proposal,
                                                         const BoundCheck& check) {
  // Room for a sign and for an entry, a cofactor, or an entry of k·adj(A), where |k| < 2^6.
  const std::size_t n = proposal.size();
  const mpz_class norm2 = proposal.rows_norm2();
  const long bits = std::max({volume_bits(norm2, 1), volume_bits(norm2, n - 1),
                              volume_bits(norm2, n - 2) + multiplier_bits + 3}) +
                    2;
  switch (const std::size_t limbs = (bits + 63) / 64) {
    case 1:
      return std::make_unique<Completer<1>>(n, norm2, check, limbs);
    case 2:
      return std::make_unique<Completer<2>>(n, norm2, check, limbs);
    case 3:
      return std::make_unique<Completer<3>>(n, norm2, check, limbs);
    case 4:
      return std::make_unique<Completer<4>>(n, norm2, check, limbs);
    case 5:
      return std::make_unique<Completer<5>>(n, norm2, check, limbs);
    default:
      return std::make_unique<Completer<0>>(n, norm2, check, limbs);
  }
}

}  // namespace matpick
