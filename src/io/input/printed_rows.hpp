// Sage prints the matrices of a list side by side, so their rows come interleaved:
//
//     [1 2]  [5 6]
//     [3 4], [7 8]
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "io/input/node.hpp"

namespace matpick {

/// Gathers rows into square matrices, whether they come one below another or side by side.
class RowGatherer {
 public:
  explicit RowGatherer(const TextReader& source) : source_(source) {}

  /// Adds a row of a matrix with `size` rows. Returns the matrix if that completes one.
  std::optional<Node> add(Node row, std::size_t size);
  /// Throws if a matrix is incomplete.
  void finish() const;
  /// That of the matrices being gathered.
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return open_.empty(); }

 private:
  const TextReader& source_;
  std::vector<Node> open_;  ///< The incomplete matrices, from left to right.
  std::size_t size_ = 0;
  std::size_t line_ = 0;
  bool abreast_ = false;  ///< Whether this line may hold rows of several matrices.
  std::size_t next_ = 0;  ///< The one that the next row on this line belongs to.
};

}  // namespace matpick
