#include "symplectic/longest_row.hpp"

#include <cmath>
#include <optional>

#include "sampling/simple_sampler.hpp"
#include "symplectic/later_rows.hpp"
#include "symplectic/leading_rows.hpp"
#include "symplectic/monomial.hpp"
#include "symplectic/partial_matrix.hpp"

namespace matpick::symplectic {
namespace {

/// Past this size the cost is estimated without any set-up, and nothing can be drawn.
constexpr std::size_t largest_drawn_size = 32;

/// One thread's trials. The first two rows use Int.
template <typename Int>
class Trials {
 public:
  Trials(const GroupBall& ball, const Proposal& proposal)
      : proposal_(proposal),
        size_(ball.size),
        leading_(proposal, size_),
        narrow_(size_),
        wide_(size_),
        wide_row_(size_),
        writer_(size_, ball.form) {}

  void draw_one(BitSource& source, const Slot& out) {
    do {
      proposal_.draw(source, candidate_);
    } while (!leading_.draw(candidate_, source) || !finish(source, out));
  }

 private:
  bool finish(BitSource& source, const Slot& out) {
    if constexpr (std::is_same_v<Int, Int128>) {
      if (start_narrow()) {
        return narrow_.set_upper_row(1, leading_.second().data()) && complete(narrow_, source, out);
      }
    }
    wide_.reset(proposal_.room());
    return set_wide_row(0, leading_.first()) && set_wide_row(1, leading_.second()) &&
           draw_later_rows(wide_, proposal_, candidate_.ticket, source) &&
           complete(wide_, source, out);
  }

  /// In size 4, if the first row leaves a basis with entries below B, no later number reaches
  /// 4·B²·room². B is about the norm, unless a pair of entries has a large common factor.
  bool start_narrow() {
    const std::size_t room_bits = proposal_.room().bits();
    if (size_ != 4 || room_bits > 42) return false;
    narrow_.reset(convert<Int128>(proposal_.room()));
    const Int128 limit = Int128{1} << (62 - room_bits);
    return narrow_.set_upper_row(0, leading_.first().data()) &&
           std::ranges::all_of(narrow_.rows().entries(),
                               [&](Int128 entry) { return magnitude(entry) < limit; });
  }

  bool set_wide_row(std::size_t k, const std::vector<Int>& row) {
    for (std::size_t i = 0; i < size_; ++i) wide_row_[i] = convert<Integer>(row[i]);
    return wide_.set_upper_row(k, wide_row_.data());
  }

  template <typename Entry>
  bool complete(PartialMatrix<Entry>& matrix, BitSource& source, const Slot& out) {
    if (!matrix.complete(source)) return false;
    writer_.left.randomise(source);
    writer_.write(matrix.rows().entries().data(), out);
    return true;
  }

  const Proposal& proposal_;
  std::size_t size_;
  Candidate candidate_;
  LeadingRows<Int> leading_;
  PartialMatrix<Int128> narrow_;
  PartialMatrix<Integer> wide_;
  std::vector<Integer> wide_row_;
  MatrixWriter writer_;
};

class LongestRowSampler : public Sampler {
 public:
  LongestRowSampler(const GroupBall& ball, Arithmetic arithmetic)
      : Sampler(ball.layout(), {.method = "longest-row", .alternative = "--method mcmc"}),
        ball_(ball),
        uses_words_(arithmetic == Arithmetic::fastest && ball.size <= 8 &&
                    bit_length(ball.norm2) <= 120) {
    const auto genus = static_cast<double>(ball.genus());
    double outcomes = genus * genus * std::log10(2.0) +
                      log10_unit_ball(ball.genus() * (ball.genus() + 1)) +
                      genus * (genus + 1) / 2 * log10_of(ball.norm2);
    if (ball.size <= largest_drawn_size) outcomes = proposal_.emplace(ball).log10_outcomes();
    const double orders = log10_monomials(ball.genus()) - genus * std::log10(2.0);
    plan_.log10_trials = outcomes + orders - ball.log10_count();
    const double limbs = static_cast<double>(bit_length(ball.norm2)) / 128;
    plan_.seconds = std::pow(10.0, plan_.log10_trials) * 5e-7 * (1 + std::pow(limbs, 1.3));
  }

  void draw(std::uint64_t seed, std::uint64_t start, std::size_t count, Slot out) const override {
    if (!proposal_) throw Error("an exact sample of this size would never end; try --method mcmc");
    if (uses_words_) {
      draw_with<Int128>(seed, start, count, out);
    } else {
      draw_with<Integer>(seed, start, count, out);
    }
  }

 private:
  template <typename Int>
  void draw_with(std::uint64_t seed, std::uint64_t start, std::size_t count,
                 const Slot& out) const {
    Trials<Int> trials(ball_, *proposal_);
    for_each_sample(layout_, seed, start, count, out,
                    [&](BitSource& source, const Slot& slot) { trials.draw_one(source, slot); });
  }

  GroupBall ball_;
  bool uses_words_;
  std::optional<Proposal> proposal_;
};

}  // namespace

std::unique_ptr<Sampler> make_longest_row_sampler(const GroupBall& ball, Arithmetic arithmetic) {
  return std::make_unique<LongestRowSampler>(ball, arithmetic);
}

}  // namespace matpick::symplectic
