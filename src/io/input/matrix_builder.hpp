// Turns nodes into the matrices of a generator file.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "io/input/entry_text.hpp"
#include "io/input/field_entry.hpp"
#include "io/input/matrix_file.hpp"

namespace matpick {

/// Every member throws with the line and column of a fault, or of the number that passes the limit
/// on their total length.
class MatrixBuilder {
 public:
  MatrixBuilder(const TextReader& source, const FiniteField* field);

  void define(const std::string& name, const std::string& value, Position position);
  [[nodiscard]] bool is_defined(std::string_view name) const { return definitions_.contains(name); }
  /// Whether it is defined, or names the root of the field's modulus.
  [[nodiscard]] bool knows(std::string_view name) const;

  /// From an entry or a pair [re, im].
  Expression entry(const Node& node);
  /// From a list of rows.
  void add_matrix(const Node& matrix);
  /// From size² entries row by row, or twice as many real and imaginary parts.
  void add_flat(std::size_t size, std::span<const Node> numbers, Position position);

  [[nodiscard]] bool empty() const { return matrices_.empty(); }
  std::vector<InputMatrix> finish() { return std::move(matrices_); }

 private:
  void spend(std::size_t bits, Position position);
  Expression complex_entry(const Node& real, const Node& imaginary);
  InputMatrix& begin_matrix(std::size_t size, Position position);

  const TextReader& in_;
  Definitions definitions_;
  std::optional<FieldEntries> field_;
  std::size_t bits_ = 0;
  std::vector<InputMatrix> matrices_;
};

}  // namespace matpick
