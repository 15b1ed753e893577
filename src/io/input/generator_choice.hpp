// Which of the matrices in a file are its generators.
#pragma once

#include <cstddef>
#include <exception>
#include <map>
#include <string>
#include <vector>

#include "io/input/value.hpp"

namespace matpick {

/// A group picks them, or else a list that is called gens or the like, is returned, or stands alone
/// and is made of names. Without such a statement all matrices count, unless that is in doubt.
class GeneratorChoice {
 public:
  struct Definition {
    std::string name{};  ///< Empty for a value that stands alone.
    Value value{};
    std::vector<std::string> uses{};  ///< The names of the matrices that it was made from.
  };

  /// For a matrix, a list or a group. It replaces an earlier one of that name.
  void add(Definition definition);
  /// Keeps the exception being handled, or a new one, to throw unless the generators are picked.
  void doubt(std::exception_ptr fault);
  void doubt(const std::string& message, std::size_t offset);

  /// `over_field` rules out complex entries, and `is_one_matrix` rules out a list of two.
  std::vector<Value> finish(bool over_field, bool is_one_matrix);

 private:
  [[nodiscard]] const Definition* picker() const;
  void check_lists();

  std::vector<Definition> definitions_;
  std::map<std::string, std::size_t> places_;  ///< In definitions_, by name.
  std::exception_ptr doubt_;
};

}  // namespace matpick
