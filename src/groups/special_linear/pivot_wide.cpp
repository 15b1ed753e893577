#include "groups/special_linear/pivot_wide.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <vector>

#include "core/arithmetic/word_bezouts.hpp"

namespace matpick {

bool WidePivot::serves(const GroupBall& set) {
  return set.size == 2 && bit_length(set.bound.limit) <= (set.bound.is_box() ? 61 : 122);
}

WidePivot::WidePivot(const GroupBall& set)
    : judge_(set),
      first_(set.bound.largest_entry().get_si(), 4),
      second_(first_.radius, set.both_determinants ? 2 : 1) {}

WidePivot::Reader::Reader(std::int64_t radius, std::uint64_t choices)
    : radius(radius), choices(choices) {
  const std::uint64_t outcomes = (2 * radius + 1) * choices;
  threshold = (0 - outcomes) % outcomes;
}

inline bool WidePivot::Reader::read(std::uint64_t word, std::int64_t& entry,
                                    unsigned& choice) const {
  const Uint128 first = static_cast<Uint128>(word) * static_cast<std::uint64_t>(2 * radius + 1);
  const Uint128 second = static_cast<Uint128>(static_cast<std::uint64_t>(first)) * choices;
  entry = static_cast<std::int64_t>(first >> 64) - radius;
  choice = static_cast<unsigned>(second >> 64);
  return static_cast<std::uint64_t>(second) >= threshold;
}

inline bool WidePivot::propose(std::uint64_t first, std::uint64_t second, std::int64_t& a,
                               std::int64_t& b, unsigned& bits) const {
  unsigned reflection = 0;
  const bool first_fair = first_.read(first, a, bits);
  const bool second_fair = second_.read(second, b, reflection);
  const bool may_keep = judge_.may_keep(a, b);
  bits |= reflection << 2;
  return first_fair & second_fair & may_keep;
}

std::array<std::int64_t, 4> WidePivot::draw_one(BitSource& source) const {
  for (std::array<std::int64_t, 4> matrix;;) {
    const std::array words{source.word(), source.word()};
    std::int64_t a = 0;
    std::int64_t b = 0;
    unsigned bits = 0;
    if (propose(words[0], words[1], a, b, bits) &&
        judge_.finish(a, b, bits, word_bezout(a, b), matrix.data()))
      return matrix;
  }
}

/// In round r, every sample still open makes its trial r. A matrix that is not kept is overwritten.
[[gnu::flatten]] void WidePivot::draw(Seed seed, std::uint64_t start, std::size_t count,
                                      std::int64_t* out) const {
  const std::size_t size = std::min<std::size_t>(count, 512);
  const std::size_t entry_bits = std::bit_width(static_cast<std::uint64_t>(first_.radius));
  std::array<std::vector<std::uint64_t>, 4> words;
  words.fill(std::vector<std::uint64_t>(size));
  std::vector<unsigned> open(size);
  std::vector<unsigned> owner(size);
  std::vector<unsigned> bits(size);
  std::vector<std::int64_t> a(size);
  std::vector<std::int64_t> b(size);
  std::vector<Bezout<std::int64_t>> bezouts(size);
  for (std::size_t done = 0; done < count; done += size) {
    std::iota(open.begin(), open.end(), 0);
    for (std::size_t left = std::min(size, count - done), round = 0; left > 0; ++round) {
      for (std::size_t i = 0; round % 2 == 0 && i < left; ++i) {
        const RandomBlock block = random_block(seed, start + done + open[i], 0, round / 2);
#pragma GCC unroll 4
        for (std::size_t j = 0; j < 4; ++j) words[j][open[i]] = block[j];
      }
      const std::uint64_t* first = words[round % 2 * 2].data();
      const std::uint64_t* second = words[round % 2 * 2 + 1].data();
      std::size_t live = 0;
      for (std::size_t i = 0; i < left; ++i) {
        const unsigned k = open[i - live] = owner[live] = open[i];
        live +=
            static_cast<std::size_t>(propose(first[k], second[k], a[live], b[live], bits[live]));
      }
      left -= live;
      word_bezouts({a.data(), live}, {b.data(), live}, entry_bits, bezouts);
      for (std::size_t i = 0; i < live; ++i) {
        const unsigned k = open[left] = owner[i];
        left += static_cast<std::size_t>(
            !judge_.finish(a[i], b[i], bits[i], bezouts[i], out + 4 * (done + k)));
      }
    }
  }
}

}  // namespace matpick
