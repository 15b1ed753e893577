#include "integral/pivot_narrow.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include "arithmetic/euclid_lanes.hpp"

namespace matpick {

bool NarrowPivot::serves(const GroupBall& set) {
  if (set.size != 2 || bit_length(set.bound.limit) > 64) return false;
  const mpz_class side = 2 * set.bound.largest_entry() + 1;
  return bit_length(side * side * (set.both_determinants ? 8 : 4)) <= 64;
}

NarrowPivot::NarrowPivot(const GroupBall& set)
    : radius_(set.bound.largest_entry().get_si()),
      norm2_(set.bound.is_box() ? std::numeric_limits<std::uint64_t>::max()
                                : set.bound.limit.get_ui()),
      choices_(set.both_determinants ? 8 : 4) {
  const std::uint64_t side = 2 * radius_ + 1;
  const std::uint64_t outcomes = side * side * choices_;
  threshold_ = (0 - outcomes) % outcomes;
}

// The tests in these two use & and |, because branches on them would be mispredicted.

/// The digits of ⌊word·outcomes / 2^64⌋ in mixed radix. False if the trial has already failed.
inline bool NarrowPivot::propose(std::uint64_t word, Trial& trial) const {
  const std::uint64_t side = 2 * radius_ + 1;
  const Uint128 first = static_cast<Uint128>(word) * side;
  const Uint128 second = static_cast<Uint128>(static_cast<std::uint64_t>(first)) * side;
  const Uint128 third = static_cast<Uint128>(static_cast<std::uint64_t>(second)) * choices_;
  const std::int64_t a = static_cast<std::int64_t>(first >> 64) - radius_;
  const std::int64_t b = static_cast<std::int64_t>(second >> 64) - radius_;
  trial = {a, b, static_cast<std::uint32_t>(third >> 64)};
  const bool fair = static_cast<std::uint64_t>(third) >= threshold_;
  const bool inside = static_cast<std::uint64_t>(a * a + b * b) < norm2_;
  return ((a | b) & fair & inside) != 0;
}

/// Given s·a + t·b = gcd of either sign. Writes to `out` even if the trial fails. With entries
/// below 2^30 and cofactors below 1.4·2^30, nothing overflows.
inline bool NarrowPivot::finish(const Trial& trial, std::int64_t gcd, std::int64_t s,
                                std::int64_t t, std::int64_t* out) const {
  const std::int64_t a = trial.a;
  const std::int64_t b = trial.b;
  const std::int64_t position = trial.bits & 1;
  const std::int64_t sign = (2 * position - 1) * (gcd >> 63 | 1);
  std::int64_t c = -t * sign;
  std::int64_t d = s * sign;
  const std::int64_t length2 = a * a + b * b;
  const std::int64_t projection = a * c + b * d;
  std::int64_t multiple = projection >> 63;
  if (std::abs(projection) >= length2) [[unlikely]]
    multiple = floor_divide(projection, length2);
  multiple += trial.bits >> 1 & 1;
  c -= multiple * a;
  d -= multiple * b;

  std::int64_t* pivot = out + 2 * position;
  std::int64_t* other = out + 2 - 2 * position;
  pivot[0] = c;
  pivot[1] = d;
  other[0] = a;
  other[1] = b;
  if (choices_ == 8) {
    const std::int64_t reflection = 1 - static_cast<std::int64_t>(trial.bits >> 1 & 2);
    out[0] *= reflection;
    out[1] *= reflection;
  }
  // A pivot row is the shorter one.
  const std::int64_t pivot2 = c * c + d * d;
  const bool inside = (static_cast<std::uint64_t>(length2 + pivot2) <= norm2_) &
                      (std::max(std::abs(c), std::abs(d)) <= radius_);
  return (gcd * gcd == 1) & (pivot2 + position <= length2) & inside;
}

std::array<std::int64_t, 4> NarrowPivot::draw_one(BitSource& source) const {
  std::array<std::int64_t, 4> matrix{};
  for (Trial trial{};;) {
    if (!propose(source.word(), trial)) continue;
    Bezout<std::int64_t> pair{trial.a, trial.b, 0, 0, 0};
    solve_bezout({&pair, 1});
    if (finish(trial, pair.gcd, pair.s, pair.t, matrix.data())) return matrix;
  }
}

/// In round r, every sample still open tries word r of its stream.
class NarrowPivot::Run {
 public:
  static constexpr std::size_t size = 512;

  Run(const NarrowPivot& method, std::int64_t* out) : method_(method), out_(out) {
    lanes_.stop.fill(0);
  }

  void draw(std::uint64_t seed, std::uint64_t start, std::size_t count) {
    std::iota(open_.begin(), open_.begin() + count, 0);
    for (std::uint64_t round = 0; count > 0; ++round) {
      if (round % 4 == 0) {
        for (std::size_t i = 0; i < count; ++i)
          blocks_[open_[i]] = random_block(seed, start + open_[i], 0, round / 4);
      }
      count = try_word(round % 4, count);
    }
  }

 private:
  /// Returns how many samples are still open.
  std::size_t try_word(std::size_t word, std::size_t count) {
    const NarrowPivot method = method_;  // A copy, which the stores below cannot alias.
    std::size_t still_open = 0;
    for (std::size_t i = 0; i < count;) {
      std::size_t loaded = 0;
      for (; i < count && loaded < EuclidLanes::size; ++i) {
        const std::uint32_t sample = open_[i];
        const bool alive = method.propose(blocks_[sample][word], trials_[loaded]);
        lanes_.a[loaded] = static_cast<double>(trials_[loaded].a);
        lanes_.b[loaded] = static_cast<double>(trials_[loaded].b);
        owners_[loaded] = open_[still_open] = sample;
        loaded += alive ? 1 : 0;
        still_open += alive ? 0 : 1;
      }
      lanes_.run(loaded);
      for (std::size_t lane = 0; lane < loaded; ++lane) {
        // One of a and b is 0, and the other's row holds the cofactors.
        const auto a = static_cast<std::int64_t>(lanes_.a[lane]);
        const auto b = static_cast<std::int64_t>(lanes_.b[lane]);
        const std::array<const double*, 2> s = {&lanes_.sa[lane], &lanes_.sb[lane]};
        const std::array<const double*, 2> t = {&lanes_.ta[lane], &lanes_.tb[lane]};
        const bool kept =
            method.finish(trials_[lane], a + b, static_cast<std::int64_t>(*s[a == 0]),
                          static_cast<std::int64_t>(*t[a == 0]), out_ + 4 * owners_[lane]);
        open_[still_open] = owners_[lane];
        still_open += kept ? 0 : 1;
      }
    }
    return still_open;
  }

  const NarrowPivot& method_;
  std::int64_t* out_;
  EuclidLanes lanes_;
  std::array<RandomBlock, size> blocks_;
  std::array<std::uint32_t, size> open_;
  std::array<Trial, EuclidLanes::size> trials_;
  std::array<std::uint32_t, EuclidLanes::size> owners_;
};

void NarrowPivot::draw(std::uint64_t seed, std::uint64_t start, std::size_t count,
                       std::int64_t* out) const {
  for (std::size_t done = 0; done < count; done += Run::size) {
    Run(*this, out + 4 * done).draw(seed, start + done, std::min(Run::size, count - done));
  }
}

}  // namespace matpick
