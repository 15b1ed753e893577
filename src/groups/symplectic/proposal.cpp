#include "groups/symplectic/proposal.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "core/arithmetic/gram_lattice.hpp"
#include "groups/symplectic/numbers.hpp"
#include "matpick/error.hpp"
#include "matpick/monitor.hpp"

namespace matpick::symplectic {
namespace {

constexpr std::size_t cell_bits = 6;
constexpr std::size_t leading_bits = 14;
constexpr unsigned bin_bits = 6;
constexpr std::int32_t bins = 1 << bin_bits;
constexpr unsigned early_ticket_bits = 12;
constexpr unsigned ticket_bits = 44;

/// Far above the rounding of any estimate here, so that none rejects a trial that could succeed.
constexpr double safety = 0x1p-30;

/// How many bits of a coordinate come after the first `kept`.
std::size_t bits_after(std::size_t kept, const Integer& room) {
  return std::max((room.bits() + 1) / 2, kept) - kept;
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

/// The rate for a point of a ball of dimension n² + n, times a factor for the order of the rows.
double bell_rate(std::size_t genus, std::int32_t room, double factor) {
  return factor * static_cast<double>(genus * (genus + 1)) / (2 * room + 2);
}

double squared_positive(double x) { return x > 0 ? x * x : 0; }

double ticket_floor(std::uint64_t ticket, unsigned bits) {
  return static_cast<double>(static_cast<std::int64_t>(ticket)) /
         static_cast<double>(std::int64_t{1} << bits);
}

}  // namespace

Proposal::Proposal(const GroupBall& ball)
    : genus_(ball.genus()),
      room_(mpz_class(ball.norm2 - genus_)),
      shift_(bits_after(leading_bits, room_)),
      fine_bits_(bits_after(cell_bits, room_) - shift_),
      window_(static_cast<std::int64_t>(isqrt(4 * ball.size - 1)) + 2),
      leading_room_(scaled_double(room_, static_cast<slong>(2 * shift_))),
      target_error_(std::sqrt(scaled_double(Integer(mpz_class(sqrt(room_.to_mpz()) / 4)),
                                            static_cast<slong>(2 * shift_)))),
      unit_(std::ldexp(1 / std::sqrt(leading_room_),
                       -static_cast<int>(std::min<std::size_t>(shift_, 40)))),
      cell_room_(static_cast<std::int32_t>(leading_room_) >> 2 * fine_bits_),
      bin_shift_(std::bit_width(static_cast<unsigned>(cell_room_) >> bin_bits)),
      first_cells_(cell_room_, fine_bits_ > 0, bell_rate(genus_, cell_room_, 0.85)),
      target_cells_(cell_room_, fine_bits_ > 0, bell_rate(genus_, cell_room_, 1.1)),
      bounds_(std::size_t{bins} * bins, -1) {
  tabulate_bounds();
}

/// Finds the least constant for which no ticket must win with a chance above 1.
void Proposal::tabulate_bounds() {
  const std::size_t size = 2 * genus_;
  const double width = 1 << fine_bits_;
  const double blur = fine_bits_ == 0 ? 0 : std::sqrt(static_cast<double>(size));
  const std::int32_t used = (cell_room_ >> bin_shift_) + 1;
  const auto low = [&](std::int32_t bin) { return static_cast<double>(bin << bin_shift_); };
  for (std::int32_t j = 0; j < used; ++j) {
    const double target_weights = target_cells_.least_product(size - 2, low(j + 1) - 1);
    const double second_least = squared_positive(std::sqrt(low(j)) - target_error_ / width);
    for (std::int32_t i = 0; i < used; ++i) {
      const double first_most = squared_positive(std::sqrt(low(i + 1) - 1) + blur);
      const double points =
          most_points(low(i), first_most, second_least, leading_room_ / (width * width));
      if (points < 0) continue;
      bounds_[i * bins + j] = points;
      const double weights = first_cells_.least_product(size, low(i + 1) - 1) * target_weights;
      constant_ = std::max(constant_, points / weights);
    }
  }
}

double Proposal::later_points(std::size_t k, double longest, double left) const {
  double points = 1 + safety;
  for (std::size_t j = k; j < genus_; ++j) {
    const double radius2 = std::min(longest, left / static_cast<double>(j - k + 1));
    points *= box_points(2 * (genus_ - j), std::sqrt(std::max(radius2, 0.0) + safety), unit_);
  }
  return points;
}

/// From bounds on the squared lengths of the first two rows; −1 if there are no such rows.
double Proposal::most_points(double first_least, double first_most, double second_least,
                             double room) const {
  const double left = room - first_least;
  if (second_least > std::min(first_most, left) + safety * room) return -1;
  // The third row is no longer than the second, and both come out of what is left.
  return later_points(2, std::min(first_most, left / 2) / room, (left - second_least) / room);
}

double Proposal::share(const Integer& x, const Integer& denominator) const {
  const auto bits = static_cast<slong>(denominator.bits());
  return scaled_double(x, bits + static_cast<slong>(2 * shift_)) /
         (scaled_double(denominator, bits) * leading_room_);
}

bool Proposal::may_win(const Candidate& candidate, double points, std::size_t k, double longest,
                       double left) const {
  return ticket_floor(candidate.ticket, ticket_bits) * candidate.price <=
         points * later_points(k, longest, left);
}

bool Proposal::wins(const Candidate& candidate, const Integer& points, BitSource& source) const {
  int exponent = 0;
  const auto mantissa = static_cast<std::int64_t>(std::frexp(constant_, &exponent) * 0x1p53);
  Integer price;
  fmpz_pow_ui(price.get(), room_.get(), (genus_ - 1) * (genus_ - 2) / 2);
  price *= mantissa;
  for (std::size_t i = 0; i < 4 * genus_ - 2; ++i) {
    price *= static_cast<std::int64_t>(candidate.cells[i]->weight);
  }
  Integer prize = points;
  fmpz_mul_2exp(price.get(), price.get(), std::max(exponent - 53, 0));
  fmpz_mul_2exp(prize.get(), prize.get(), std::max(53 - exponent, 0));
  if (prize > price) throw Error("a box is past its proven bound", Error::Kind::runtime);
  return price * candidate.ticket + random_below(source, price) <
         prize * (std::uint64_t{1} << ticket_bits);
}

bool Proposal::draw_cells(BitSource& source, Candidate& candidate) const {
  const std::size_t size = 2 * genus_;
  double price = constant_;
  const auto draw_part = [&](const BellCells& cells, std::size_t begin, std::size_t end) {
    std::int32_t sum = 0;
    for (std::size_t i = begin; i < end; i += 2) {
      const std::uint64_t two = source.bits(2 * BellCells::bits);
      const BellCells::Cell& a = cells.pick(two >> BellCells::bits);
      const BellCells::Cell& b = cells.pick(two & ((1U << BellCells::bits) - 1));
      candidate.cells[i] = &a;
      candidate.cells[i + 1] = &b;
      sum += a.least_square + b.least_square;
      price *= a.weight * b.weight;
    }
    return sum;
  };
  const std::int32_t first = draw_part(first_cells_, 0, size);
  if (first > cell_room_) return false;
  const std::int32_t targets = draw_part(target_cells_, size, 2 * size - 2);
  if (targets > cell_room_) return false;
  candidate.ticket = source.bits(early_ticket_bits);
  candidate.price = price;
  return ticket_floor(candidate.ticket, early_ticket_bits) * price <=
         bounds_[(first >> bin_shift_) * bins + (targets >> bin_shift_)];
}

bool Proposal::may_succeed(const Candidate& candidate) const {
  const std::size_t size = 2 * genus_;
  std::int64_t first2 = 0;
  std::int64_t targets2 = 0;
  std::int64_t largest = 0;
  for (std::size_t i = 0; i < size; ++i) {
    first2 += candidate.leading[i] * candidate.leading[i];
    largest = std::max(largest, std::abs(candidate.leading[i]));
  }
  for (std::size_t i = size; i < 2 * size - 2; ++i) {
    targets2 += candidate.leading[i] * candidate.leading[i];
  }
  const double open = shift_ == 0 ? 0 : 1;  // How far a coordinate is from its leading bits.
  const double blur = open * std::sqrt(static_cast<double>(size));
  const double first = std::sqrt(static_cast<double>(first2));
  const double others = std::sqrt(static_cast<double>(targets2)) - blur - target_error_;
  // The last target is rounded by up to half the pivot.
  const auto off_centre = static_cast<double>(
      std::abs(2 * candidate.window_part + 1 - window_ * window_parts) - 1 - window_parts);
  const double pivot = std::max(static_cast<double>(largest) - open, 0.0);
  const double last = std::max(off_centre, 0.0) / (2 * window_parts) * pivot - 1;
  return ticket_floor(candidate.ticket, ticket_bits) * candidate.price <=
         most_points(squared_positive(first - blur), squared_positive(first + blur),
                     squared_positive(last) + squared_positive(others), leading_room_);
}

void Proposal::draw(BitSource& source, Candidate& candidate) const {
  constexpr unsigned late_ticket_bits = ticket_bits - early_ticket_bits;
  check_cancelled();
  for (unsigned tries = 1;; ++tries) {
    if (tries % 4096 == 0) check_cancelled();
    if (!draw_cells(source, candidate)) continue;
    candidate.ticket = candidate.ticket << late_ticket_bits | source.bits(late_ticket_bits);
    for (std::size_t i = 0; i < 4 * genus_ - 2; ++i) {
      candidate.leading[i] = std::int64_t{candidate.cells[i]->index} * (1 << fine_bits_) +
                             static_cast<std::int64_t>(source.bits(fine_bits_));
    }
    candidate.window_part = static_cast<std::int64_t>(source.below(window_ * window_parts));
    if (!may_succeed(candidate)) continue;
    if (genus_ > 2) return;
    const double most = ticket_floor(candidate.ticket + 1, ticket_bits) * candidate.price;
    if (most < 1 - safety || wins(candidate, 1, source)) return;
  }
}

double Proposal::log10_outcomes() const {
  // The second row comes already lifted, which saves one of the n² bits.
  const std::size_t bits =
      (4 * genus_ - 2) * (BellCells::bits + fine_bits_ + shift_) + genus_ * genus_ - 1;
  const std::size_t power = (genus_ - 1) * (genus_ - 2) / 2;
  return static_cast<double>(bits) * std::log10(2.0) +
         std::log10(constant_ * static_cast<double>(window_)) +
         static_cast<double>(power) * log10_of(room_.to_mpz());
}

}  // namespace matpick::symplectic
