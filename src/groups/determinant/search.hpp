// Counting, listing and tabulating a set, by completing every n − 1 rows within the bound, up to
// their order and signs. All require a size of 2 or more.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/arithmetic/integer.hpp"
#include "core/sampling/collector.hpp"
#include "groups/determinant/determinant_set.hpp"

namespace matpick::determinant {

/// A few matrices of each orbit under signed permutations of the rows and of the columns. Their
/// weights add up to a fixed multiple of the orbit's size.
struct Table {
  std::vector<std::int64_t> entries;
  std::vector<Integer> totals;  ///< Of the weights up to each matrix.
};

/// Gives up after about that many steps, each of which completes one choice of rows.
std::optional<Table> tabulate(const DeterminantSet& set, double most_steps);

/// These refuse work of hours unless it is forced.
mpz_class count_matrices(const DeterminantSet& set, bool force);
void list_matrices(const DeterminantSet& set, bool force, Collector& out);

}  // namespace matpick::determinant
