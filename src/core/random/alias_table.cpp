#include "core/random/alias_table.hpp"

#include <bit>

namespace matpick {

AliasTable::AliasTable(std::vector<std::uint64_t> weights, unsigned bits) {
  weights.resize(std::bit_ceil(weights.size()));
  height_bits_ = bits - std::countr_zero(weights.size());
  const std::uint64_t height = std::uint64_t{1} << height_bits_;
  std::vector<std::uint32_t> light;
  std::vector<std::uint32_t> heavy;
  columns_.reserve(weights.size());
  for (std::uint32_t i = 0; i < weights.size(); ++i) {
    columns_.push_back({0, 0});
    (weights[i] < height ? light : heavy).push_back(i);
  }
  // The weights left always average `height`, so a light one always finds a heavy one.
  while (!light.empty()) {
    const std::uint32_t i = light.back();
    const std::uint32_t donor = heavy.back();
    light.pop_back();
    columns_[i] = {i * height + weights[i], i ^ donor};
    weights[donor] -= height - weights[i];
    if (weights[donor] < height) {
      heavy.pop_back();
      light.push_back(donor);
    }
  }
}

}  // namespace matpick
