// What a request's conditions mean. docs/conditions.md describes them.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "catalog/options.hpp"
#include "core/arithmetic/integer_matrix.hpp"
#include "io/input/draw.hpp"

namespace matpick {

/// It is proven that no element meets the conditions. `count` gives 0 in place of this refusal.
class NoneMeets : public Error {
 public:
  NoneMeets(const Query& query, const std::string& reason);
};

/// The bits of the query's conditions. That of det stands for Query::singular.
OptionSet conditions_of(const Query& query);
inline bool has_nonzero_det(const Query& query) {
  return !query.request.det.empty() && !query.singular;
}
/// The query with no conditions but those.
Query keeping(Query query, OptionSet conditions);
/// "--trace 0 --rank 2".
std::string conditions_text(const Query& query);
/// "SL(3,Z) with --trace 0".
std::string conditioned_title(const Query& query);

/// The integer matrices or vectors that are congruent to one of them.
struct ResidueClass {
  Integer modulus = 1;
  Matrix<Integer> least{};  ///< The member whose entries are in (−N/2, N/2].

  /// Of --mod and --residue, for samples of that shape.
  static ResidueClass of(const Query& query, const Layout& shape);
  [[nodiscard]] bool holds(std::span<const Integer> entries) const;
};

/// The bound on the inverse, rounded down.
IntegerBound inverse_bound(const Query& query);
/// The element of the layout's ring that --trace names.
mpq_class wanted_trace(const Query& query, const Layout& layout);
/// The rank that is asked for. Throws unless a matrix of that shape can have it.
std::optional<std::size_t> wanted_rank(const Query& query, const Layout& shape);

/// Of a square matrix whose entries are single integers.
Integer diagonal_sum(std::span<const Integer> entries, std::size_t size);

struct Condition {
  OptionSet bit = 0;
  std::function<bool(const Draw&)> holds{};  ///< Threads may share it.
  /// For the audit: the quantity that it bounds, if the set's statistics may lack that.
  std::function<double(const Draw&)> measure{};
};

/// The tests of the conditions, the quickest first. Throws NoneMeets if they plainly cannot hold.
std::vector<Condition> read_conditions(const Query& query, const Layout& layout);

}  // namespace matpick
