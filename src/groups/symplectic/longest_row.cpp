#include "groups/symplectic/longest_row.hpp"

#include <cmath>
#include <optional>

#include "core/sampling/simple_sampler.hpp"
#include "groups/euclidean/theta.hpp"
#include "groups/symplectic/later_rows.hpp"
#include "groups/symplectic/leading_rows.hpp"
#include "groups/symplectic/monomial.hpp"
#include "groups/symplectic/partial_matrix.hpp"

namespace matpick::symplectic {
namespace {

template <typename Int>
constexpr std::size_t bits_of = 8 * sizeof(Int);

/// One thread's trials. The first two rows use Int. In size 4 the others use Narrow where they can.
template <typename Int, typename Narrow>
class Trials {
 public:
  Trials(const GroupBall& ball, const Proposal& proposal)
      : proposal_(proposal),
        size_(ball.size),
        leading_(proposal, size_),
        narrow_(size_),
        wide_(size_),
        narrow_row_(size_),
        wide_row_(size_),
        writer_(size_, ball.form) {
    if (std::is_same_v<Narrow, Integer> || size_ != 4) return;
    const std::size_t limit_bits = (bits_of<Narrow> - 5 - proposal.room().bits()) / 2;
    narrow_limit_ = convert<Narrow>(Integer(mpz_class(mpz_class(1) << limit_bits)));
    narrow_room_ = convert<Narrow>(proposal.room());
  }

  void draw_one(BitSource& source, const Slot& out) {
    do {
      proposal_.draw(source, candidate_);
    } while (!leading_.draw(candidate_, source) || !finish(source, out));
  }

 private:
  bool finish(BitSource& source, const Slot& out) {
    if (start_narrow()) return set_row(narrow_, 1, narrow_row_) && complete(narrow_, source, out);
    wide_.reset(proposal_.room());
    return set_row(wide_, 0, wide_row_) && set_row(wide_, 1, wide_row_) &&
           draw_later_rows(wide_, proposal_, candidate_, source) && complete(wide_, source, out);
  }

  /// If the first row leaves a basis with entries below B ≥ √room, no later number reaches
  /// 8·B²·room. Its entries are about √room, unless two of the row's have a large common factor.
  bool start_narrow() {
    if (sign_of(narrow_limit_) == 0) return false;
    narrow_.reset(narrow_room_);
    return set_row(narrow_, 0, narrow_row_) &&
           std::ranges::all_of(narrow_.rows().entries(), [&](const Narrow& entry) {
             return magnitude(entry) < narrow_limit_;
           });
  }

  template <typename Entry>
  bool set_row(PartialMatrix<Entry>& matrix, std::size_t k, std::vector<Entry>& copy) {
    std::ranges::transform(k == 0 ? leading_.first() : leading_.second(), copy.begin(),
                           convert<Entry, Int>);
    return matrix.set_upper_row(k, copy.data());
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
  PartialMatrix<Narrow> narrow_;
  PartialMatrix<Integer> wide_;
  std::vector<Narrow> narrow_row_;
  std::vector<Integer> wide_row_;
  Narrow narrow_room_{};
  Narrow narrow_limit_{};  ///< 0 if Narrow is not used.
  MatrixWriter writer_;
};

class LongestRowSampler : public Sampler {
 public:
  LongestRowSampler(const GroupBall& ball, Arithmetic arithmetic)
      : Sampler(ball.layout(), {.method = "longest-row", .alternative = "--method mcmc"}),
        ball_(ball),
        uses_words_(arithmetic == Arithmetic::fastest && ball.size <= 8) {
    const auto genus = static_cast<double>(ball.genus());
    double outcomes = genus * genus * std::log10(2.0) + log10_unit_ball(genus * (genus + 1)) +
                      genus * (genus + 1) / 2 * log10_of(ball.norm2);
    if (ball.size <= largest_proposed_size) outcomes = proposal_.emplace(ball).log10_outcomes();
    const double orders = log10_monomials(ball.genus()) - genus * std::log10(2.0);
    plan_.log10_trials = outcomes + orders - ball.log10_count();
    const double limbs = static_cast<double>(bit_length(ball.norm2)) / 128;
    plan_.seconds = std::pow(10.0, plan_.log10_trials) *
                    (ball.size == 4   ? 1e-7
                     : ball.size == 6 ? 5e-7
                                      : 2e-7) *
                    (1 + 2 * std::pow(limbs, 1.3));
  }

  void generate(Seed seed, std::uint64_t start, std::size_t count, Slot out) const override {
    if (!proposal_) throw Error("an exact sample of this size would never end; try --method mcmc");
    const std::size_t bits = uses_words_ ? bit_length(ball_.norm2) : SIZE_MAX;
    // Close widths keep the steps in cost small. Past the last, FLINT's integers are as quick.
    if (bits <= 58) return draw_with<Int128, Int128>(seed, start, count, out);
    if (bits <= 88) return draw_with<Int128, FixedInteger<3>>(seed, start, count, out);
    if (bits <= 120) return draw_with<Int128, FixedInteger<4>>(seed, start, count, out);
    if (bits <= 152) return draw_with<FixedInteger<3>, FixedInteger<5>>(seed, start, count, out);
    if (bits <= 216) return draw_with<FixedInteger<4>, FixedInteger<7>>(seed, start, count, out);
    if (bits <= 280) return draw_with<FixedInteger<5>, FixedInteger<9>>(seed, start, count, out);
    draw_with<Integer, Integer>(seed, start, count, out);
  }

 private:
  template <typename Int, typename Narrow>
  void draw_with(Seed seed, std::uint64_t start, std::size_t count, const Slot& out) const {
    Trials<Int, Narrow> trials(ball_, *proposal_);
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
