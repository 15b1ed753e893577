// Elements of a finite field as GAP, GP, Sage and Magma print them.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <unordered_map>

#include "core/arithmetic/integer.hpp"
#include "io/input/node.hpp"
#include "matpick/layout.hpp"

namespace matpick {

class FieldEntries {
 public:
  explicit FieldEntries(const FiniteField& field);
  ~FieldEntries();
  FieldEntries(const FieldEntries&) = delete;
  FieldEntries& operator=(const FieldEntries&) = delete;

  /// Whether it is a usual name for the root of the modulus: such as a or z, or Sage's z8.
  static bool is_symbol(std::string_view name);

  /// The integer whose base-p digits are the coefficients of a sum of products of powers of
  /// integers, the root of the modulus, Z(q), Z(p,k), Mod(a,p) and ZmodpZObj(a,p).
  /// Throws with the line and column.
  Integer code(const Node& entry, const TextReader& source);

 private:
  class Evaluator;
  std::unique_ptr<Evaluator> evaluator_;
  std::unordered_map<std::string, Integer> known_;
};

}  // namespace matpick
