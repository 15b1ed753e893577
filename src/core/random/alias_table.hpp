// Walker's alias method with integer weights, so that every chance is exact.
#pragma once

#include <cstdint>
#include <vector>

namespace matpick {

class AliasTable {
 public:
  AliasTable() = default;
  /// The weights must sum to 2^bits, and number at most that and at most 2^32.
  AliasTable(std::vector<std::uint64_t> weights, unsigned bits);

  /// Outcome i comes from exactly weights[i] of the values below 2^bits.
  [[nodiscard]] std::uint32_t pick(std::uint64_t value) const {
    const auto index = static_cast<std::uint32_t>(value >> height_bits_);
    const Column& column = columns_[index];
    // A mask, because a branch would be mispredicted half of the time.
    const std::uint32_t is_alias = -static_cast<std::uint32_t>(value >= column.cut);
    return index ^ (column.alias_xor_index & is_alias);
  }

 private:
  struct Column {
    std::uint64_t cut;
    std::uint32_t alias_xor_index;
  };

  std::vector<Column> columns_;
  unsigned height_bits_ = 0;
};

}  // namespace matpick
