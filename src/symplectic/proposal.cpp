#include "symplectic/proposal.hpp"

#include <algorithm>
#include <cmath>

#include "arithmetic/gram_lattice.hpp"
#include "matpick/error.hpp"
#include "matpick/monitor.hpp"
#include "symplectic/numbers.hpp"

namespace matpick::symplectic {
namespace {

constexpr std::size_t cell_bits = 14;

/// Far more than the rounding of any estimate here, so that none rejects a trial that could
/// succeed.
constexpr double safety = 0x1p-30;

std::size_t cell_dimension(std::size_t genus) { return 4 * genus - 2; }

/// Bounds the squared distance from the targets to the coordinates that they are rounded to.
mpz_class rounding_norm2(const mpz_class& room) { return sqrt(room) / 4; }

/// A ball of cells that holds every first row with the targets of every second row.
mpz_class cell_norm2(const mpz_class& room, std::size_t shift, std::size_t genus) {
  const mpz_class rounding = rounding_norm2(room);
  mpz_class norm2 = room + sqrt(2 * room * rounding) + rounding;
  if (shift == 0) return norm2;
  const mpz_class radius = (sqrt(norm2) >> shift) + 2 + isqrt(cell_dimension(genus));
  return radius * radius;
}

std::size_t open_bits(const Integer& room) {
  return std::max(room.bits() / 2, cell_bits) - cell_bits;
}

/// Bounds the points of a nearest-plane box in an LLL-reduced symplectic lattice that has a basis
/// within the radius. Each Gram–Schmidt length is at most 7/6 of the next; the last is at most the
/// radius, and by duality those of the first half are bounded as if the last were 1.
double box_points(std::size_t dimension, double radius, double unit) {
  double points = 1;
  double growth = 1;
  for (std::size_t i = dimension; i-- > 0; growth *= 7.0 / 6) {
    points *= 2 * radius + growth * (i < dimension / 2 ? unit : radius);
  }
  return points;
}

double squared(double x) { return x * x; }

}  // namespace

Proposal::Proposal(const GroupBall& ball)
    : genus_(ball.genus()),
      room_(mpz_class(ball.norm2 - genus_)),
      shift_(open_bits(room_)),
      window_(static_cast<std::int64_t>(isqrt(4 * ball.size - 1)) + 2),
      cell_room_(scaled_double(room_, static_cast<slong>(2 * shift_))),
      target_error_(std::sqrt(
          scaled_double(Integer(rounding_norm2(room_.to_mpz())), static_cast<slong>(2 * shift_)))),
      unit_(std::ldexp(1 / std::sqrt(cell_room_),
                       -static_cast<int>(std::min<std::size_t>(shift_, 40)))),
      cell_norm2_(cell_norm2(room_.to_mpz(), shift_, genus_)),
      cells_(cell_dimension(genus_), cell_norm2_) {
  if (genus_ == 2) return;
  // A second row of projection `longest` follows a longer first row, which leaves 1 − 2·longest.
  constexpr int steps = 512;
  most_points_ = 0;
  for (int i = 0; i < steps / 2; ++i) {
    most_points_ = std::max(most_points_, later_points(2, (i + 1.0) / steps, 1 - 2.0 * i / steps));
  }
  most_points_ *= 1 + safety;
  int exponent = 0;
  const auto mantissa = static_cast<std::int64_t>(std::frexp(most_points_, &exponent) * 0x1p53);
  fmpz_pow_ui(tickets_.get(), room_.get(), (genus_ - 1) * (genus_ - 2) / 2);
  tickets_ *= mantissa;
  fmpz_mul_2exp(tickets_.get(), tickets_.get(), std::max(exponent, 0));
  fmpz_cdiv_q_2exp(tickets_.get(), tickets_.get(), 53 + std::max(-exponent, 0));
}

double Proposal::later_points(std::size_t k, double longest, double left) const {
  double points = 1;
  for (std::size_t j = k; j < genus_; ++j) {
    const double radius2 = std::min(longest, left / static_cast<double>(j - k + 1));
    points *= box_points(2 * (genus_ - j), std::sqrt(std::max(radius2, 0.0) + safety), unit_);
  }
  return points;
}

double Proposal::share(const Integer& x, const Integer& denominator) const {
  const auto bits = static_cast<slong>(denominator.bits());
  return scaled_double(x, bits + static_cast<slong>(2 * shift_)) /
         (scaled_double(denominator, bits) * cell_room_);
}

bool Proposal::may_win(std::uint64_t ticket, double points, std::size_t k, double longest,
                       double left) const {
  return static_cast<double>(ticket) * 0x1p-32 * most_points_ <=
         points * later_points(k, longest, left) * (1 + safety);
}

bool Proposal::wins(std::uint64_t ticket, const Integer& points, BitSource& source) const {
  if (points > tickets_) throw Error("a box is past its proven bound", Error::Kind::runtime);
  return tickets_ * ticket + random_below(source, tickets_) < points * (std::uint64_t{1} << 32);
}

bool Proposal::may_succeed(const Candidate& candidate) const {
  const std::size_t size = 2 * genus_;
  std::int64_t first2 = 0;
  std::int64_t targets2 = 0;
  std::int64_t largest = 0;
  for (std::size_t i = 0; i < size; ++i) {
    first2 += candidate.cell[i] * candidate.cell[i];
    largest = std::max(largest, std::abs(candidate.cell[i]));
  }
  for (std::size_t i = size; i < candidate.cell.size(); ++i) {
    targets2 += candidate.cell[i] * candidate.cell[i];
  }
  const double open = shift_ == 0 ? 0 : 1;  // How far a coordinate is from its cell's.
  const double blur = open * std::sqrt(static_cast<double>(size));
  const double first = std::sqrt(static_cast<double>(first2));
  const double first_most = squared(first + blur);
  const double left = cell_room_ - squared(std::max(first - blur, 0.0));

  // The last target is rounded by up to half the pivot.
  const auto off_centre = static_cast<double>(
      std::abs(2 * candidate.window_part + 1 - window_ * window_parts) - 1 - window_parts);
  const double last = std::max(off_centre, 0.0) / (2 * window_parts) *
                          std::max(static_cast<double>(largest) - open, 0.0) -
                      1;
  const double others = std::sqrt(static_cast<double>(targets2)) - blur - target_error_;
  const double second_least = squared(std::max(last, 0.0)) + squared(std::max(others, 0.0));
  if (second_least > std::min(first_most, left) + safety * cell_room_) return false;
  return genus_ == 2 || may_win(candidate.ticket, 1, 2, std::min(first_most, left) / cell_room_,
                                (left - second_least) / cell_room_);
}

void Proposal::draw(BitSource& source, Candidate& candidate) const {
  candidate.cell.resize(cell_dimension(genus_));
  do {
    check_cancelled();
    cells_.draw(source, candidate.cell);
    candidate.window_part = static_cast<std::int64_t>(source.below(window_ * window_parts));
    if (genus_ > 2) candidate.ticket = source.bits(32);
  } while (!may_succeed(candidate));
}

double Proposal::log10_outcomes() const {
  const auto dimension = static_cast<double>(cell_dimension(genus_));
  const double radius = log10_of(cell_norm2_) / 2 + static_cast<double>(shift_) * std::log10(2.0);
  // The second row comes already lifted, which saves its bit.
  const auto bits = static_cast<double>(genus_ * genus_ - 1);
  return log10_unit_ball(cell_dimension(genus_)) + dimension * radius +
         std::log10(static_cast<double>(window_)) + log10_of(tickets_.to_mpz()) +
         bits * std::log10(2.0);
}

}  // namespace matpick::symplectic
