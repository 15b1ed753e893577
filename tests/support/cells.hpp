// A chi-square test on cells that are named, not numbered.
#pragma once

#include <map>
#include <vector>

#include "support/sampling.hpp"

namespace matpick::test {

struct Cell {
  double count = 0;
  double weight = 0;
};

/// The p-value of counts_fit().
template <typename Name>
double cells_fit(const std::map<Name, Cell>& cells) {
  std::vector<double> counts;
  std::vector<double> weights;
  for (const auto& [name, cell] : cells) {
    counts.push_back(cell.count);
    weights.push_back(cell.weight);
  }
  return counts_fit(counts, weights);
}

}  // namespace matpick::test
