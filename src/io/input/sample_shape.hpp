// Which part of a sample a list is, and what to say if it is none.
#pragma once

#include <optional>

#include "io/input/node.hpp"
#include "matpick/layout.hpp"

namespace matpick {

class SampleShape {
 public:
  explicit SampleShape(const Layout& layout) : layout_(layout) {}

  /// The first call decides from the text ahead whether [a, b] is one entry.
  void look_for_pairs(TextReader& source);

  [[nodiscard]] bool is_pair(const Node& node) const;
  [[nodiscard]] bool is_row(const Node& node) const;
  /// Whether it has all entries of a sample, or all its scalars, without inner brackets.
  [[nodiscard]] bool is_whole(const Node& node) const;

  [[noreturn]] void reject(const Node& node, const TextReader& source) const;

 private:
  const Layout& layout_;
  std::optional<bool> pairs_;
};

}  // namespace matpick
