#pragma once

#include <cstdint>

namespace matpick {

/// The key of the generator of random bits. The seeds that users give have a high half of 0.
struct Seed {
  constexpr Seed(std::uint64_t low_half = 0, std::uint64_t high_half = 0)
      : low(low_half), high(high_half) {}

  std::uint64_t low;
  std::uint64_t high;
};

}  // namespace matpick
