#include "catalog/conditions.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "catalog/catalog.hpp"
#include "core/arithmetic/number_limits.hpp"
#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "io/input/number.hpp"
#include "math/balls/bound_check.hpp"
#include "math/finite_fields/field_codes.hpp"
#include "math/finite_fields/rank.hpp"
#include "math/number_fields/quadratic_order.hpp"

namespace matpick {
namespace {

using DrawTest = std::function<bool(const Draw&)>;

/// The bound of a set of integer matrices, if it has one.
std::optional<IntegerBound> own_bound(const Query& query, const Layout& layout) {
  const bool bounded = (given_options(query) & (takes::norm | takes::max_entry)) != 0;
  if (!bounded || layout.ring != Ring::integer) return std::nullopt;
  return query.integer_bound();
}

/// The greatest sum of the squares of that many entries.
mpz_class greatest_norm2(const IntegerBound& bound, std::size_t entries) {
  return bound.is_box() ? mpz_class(bound.limit * bound.limit * entries) : bound.limit;
}

void require_suited(bool suits, const Query& query, std::string_view option,
                    const std::string& needed) {
  if (suits) return;
  throw Error(mention(option) + " does not suit " + query.title() + ": it needs " + needed, option);
}

bool is_square(const Layout& layout) { return !layout.is_vector && layout.rows == layout.columns; }

Matrix<Integer> matrix_of(const Draw& draw, std::size_t rows) {
  Matrix<Integer> matrix(rows, draw.integers.size() / rows);
  matrix.entries() = draw.integers;
  return matrix;
}

// The least norm.

/// A norm that the rounding of the entries cannot tell from the least one counts as equal to it.
bool reaches_norm(const Draw& draw, const ArbReal& least) {
  constexpr double arithmetic_error = 0x1p-46;
  ArbReal norm2;
  for (const double real : draw.reals) norm2 += square(ArbReal(std::abs(real) + draw.rounding, 64));
  for (const ArbReal& ball : draw.balls) norm2 += square(ball);
  const double margin = 1 + std::max(3 * draw.slack, arithmetic_error);
  return !less(norm2 * ArbReal(margin, 64), least).value_or(false);
}

Integer quadratic_norm2(std::span<const Integer> scalars, std::int64_t d) {
  const QuadraticOrder<Integer> order(d);
  Integer norm2;
  for (std::size_t k = 0; k < scalars.size(); k += 2)
    norm2 += order.norm({scalars[k], scalars[k + 1]});
  return norm2;
}

DrawTest min_norm_test(const Query& query, const Layout& layout) {
  const bool is_real = layout.ring == Ring::real || layout.ring == Ring::complex;
  require_suited(is_real || layout.ring == Ring::integer || layout.ring == Ring::quadratic, query,
                 "min_norm", "entries that are integers, in O_d, or decimals");
  require_suited(layout.storage != Storage::decimal || layout.digits == 0 || layout.digits >= 15,
                 query, "min_norm", "{digits} of 15 or more at this bound"_msg);
  const ExactReal least =
      read_bound(query.request.min_norm, "min_norm", max_bound_digits).squared();
  const ArbReal ball = least.ball(128);
  const std::string too_large = "that is more than the bound allows";
  if ((given_options(query) & takes::norm) != 0 &&
      less(query.norm2().ball(128), ball).value_or(false))
    throw NoneMeets(query, too_large);
  if (is_real) return [ball](const Draw& draw) { return reaches_norm(draw, ball); };

  const mpz_class below = blaming("min_norm", [&] { return least.floor(); });
  const Integer whole(least.rational() == below ? below : mpz_class(below + 1));
  const auto bound = own_bound(query, layout);
  if (bound && whole > Integer(greatest_norm2(*bound, layout.entries())))
    throw NoneMeets(query, too_large);
  return [whole, d = layout.ring == Ring::quadratic ? layout.quadratic_d : 0](const Draw& draw) {
    if (d != 0) return quadratic_norm2(draw.integers, d) >= whole;
    return size_under(IntegerBound::Kind::ball, draw.integers) >= whole;
  };
}

// The trace.

DrawTest trace_test(const Query& query, const Layout& layout) {
  // A ball of a group from generators holds classes ±A.
  require_suited(!query.generators || (given_options(query) & takes::bounds) == 0, query, "trace",
                 "matrices, and not classes of them");
  const std::array rings = {Ring::integer, Ring::rational, Ring::field, Ring::residue,
                            Ring::permutation};
  require_suited(std::ranges::count(rings, layout.ring) > 0, query, "trace",
                 "entries in Z, Q or a finite ring");
  const std::size_t n = layout.columns;
  require_suited(is_square(layout) || layout.ring == Ring::permutation, query, "trace",
                 "square matrices");
  const mpq_class wanted = wanted_trace(query, layout);
  if (layout.ring == Ring::rational) {
    return [=](const Draw& draw) {
      mpq_class sum;
      for (std::size_t k = 0; k < 2 * n * n; k += 2 * (n + 1))
        sum += mpq_class(draw.integers[k].to_mpz()) / draw.integers[k + 1].to_mpz();
      return sum == wanted;
    };
  }
  const Integer trace(wanted.get_num());
  if (layout.ring == Ring::permutation) {
    return [=](const Draw& draw) {
      std::size_t fixed = 0;
      for (std::size_t k = 0; k < n; ++k) fixed += draw.integers[k] == k ? 1 : 0;
      return trace == fixed;
    };
  }
  if (layout.ring == Ring::integer) {
    const auto bound = own_bound(query, layout);
    const mpz_class most =
        bound ? mpz_class(sqrt(greatest_norm2(*bound, n) * n)) : abs(wanted.get_num());
    if (abs(wanted) > most)
      throw NoneMeets(
          query, "no trace within the bound is further from 0 than " + shortened(most.get_str()));
    return [=](const Draw& draw) { return diagonal_sum(draw.integers, n) == trace; };
  }
  if (layout.ring == Ring::residue || layout.field.degree == 1) {
    const Integer m(layout.ring == Ring::residue ? layout.modulus : layout.field.characteristic);
    return [=](const Draw& draw) { return modulo(diagonal_sum(draw.integers, n), m) == trace; };
  }
  return [=, codes = std::make_shared<const FieldCodes>(layout.field)](const Draw& draw) {
    mpz_class sum;
    for (std::size_t k = 0; k < n; ++k)
      sum = codes->add(sum, draw.integers[k * (n + 1)].to_mpz(), 1);
    return sum == wanted;
  };
}

// The residue.

DrawTest residue_test(const Query& query, const Layout& layout) {
  require_suited(layout.ring == Ring::integer, query, "residue", "integer entries");
  ResidueClass wanted = ResidueClass::of(query, layout);
  Query same = query;
  if (const ResidueRecord* record = find_record(catalog().residues, same))
    record->log10_classes(same, wanted);
  if (!query.request.trace.empty() && is_square(layout)) {
    const Integer gap = diagonal_sum(wanted.least.entries(), layout.rows) -
                        Integer(wanted_trace(query, layout).get_num());
    if (modulo(gap, wanted.modulus) != 0)
      throw NoneMeets(query, "the trace is not congruent to that of the residue");
  }
  return [wanted = std::move(wanted)](const Draw& draw) { return wanted.holds(draw.integers); };
}

// The inverse.

/// The bound on its entries, or on the square of its norm.
ExactReal inverse_limit(const Query& query) {
  const Request& request = query.request;
  const std::array given = {!request.inverse_norm.empty(), !request.inverse_norm2.empty(),
                            !request.inverse_max_entry.empty()};
  if (std::ranges::count(given, true) > 1) {
    throw Error("give only one of " + one_of(option_names(takes::inverse)),
                given[2] ? "inverse_max_entry" : "inverse_norm2");
  }
  if (given[0]) return read_bound(request.inverse_norm, "inverse_norm", max_bound_digits).squared();
  if (given[1]) return read_bound(request.inverse_norm2, "inverse_norm2", 2 * max_bound_digits);
  return read_bound(request.inverse_max_entry, "inverse_max_entry", max_bound_digits);
}

/// The quantity that inverse_limit() bounds, as a fraction. Its denominator is 0 if there is none.
std::pair<Integer, Integer> inverse_size(const Draw& draw, std::size_t n,
                                         const IntegerBound& bound) {
  const auto inverse = solution_of(matrix_of(draw, n), Matrix<Integer>::identity(n));
  if (!inverse) return {};
  return {size_under(bound.kind, inverse->numerator.entries()),
          inverse->denominator * (bound.is_box() ? 1 : inverse->denominator)};
}

Condition inverse_condition(const Query& query, const Layout& layout) {
  const std::size_t n = layout.rows;
  if (query.singular || query.request.rank.value_or(n) < n)
    throw NoneMeets(query, "a singular matrix has no inverse");
  const IntegerBound bound = inverse_bound(query);
  const auto holds = [=, limit = inverse_limit(query)](const Draw& draw) {
    const auto [size, scale] = inverse_size(draw, n, bound);
    if (scale == 0) return false;
    const Integer below = scale * Integer(bound.limit);
    if (size <= below || size >= below + scale) return size <= below;
    const mpq_class fraction = mpq_class(size.to_mpz()) / scale.to_mpz();
    const Expression room{.kind = Expression::Kind::subtract,
                          .operands = {limit.expression(), Expression::of(fraction)}};
    return ExactReal(room).sign() >= 0;
  };
  const auto measure = [=](const Draw& draw) {
    const auto [size, scale] = inverse_size(draw, n, bound);
    return fmpz_dlog(size.get()) - fmpz_dlog(scale.get());
  };
  return {takes::inverse, holds, measure};
}

// The rank.

Condition rank_condition(const Query& query, const Layout& layout) {
  const std::optional<std::size_t> rank = wanted_rank(query, layout);
  const std::size_t rows = layout.rows;
  const RankFinder field_rank = layout.ring == Ring::field ? make_rank_finder(layout) : nullptr;
  const auto rank_of = [=](const Draw& draw) -> std::size_t {
    if (field_rank) return field_rank(draw.integers);
    return fmpz_mat_rank(FmpzMatrix(matrix_of(draw, rows)).get());
  };
  if (!rank) return {takes::det, [=](const Draw& draw) { return rank_of(draw) < rows; }, rank_of};
  return {takes::rank, [=](const Draw& draw) { return rank_of(draw) == *rank; }};
}

}  // namespace

NoneMeets::NoneMeets(const Query& query, const std::string& reason)
    : Error(conditioned_title(query) + " is empty: " + reason) {}

OptionSet conditions_of(const Query& query) {
  return (given_options(query) & takes::conditions) | (query.singular ? takes::det : 0);
}

Query keeping(Query query, OptionSet conditions) {
  for (const Option& option : catalog().options) {
    if ((option.bit & takes::conditions & ~conditions) == 0) continue;
    const auto clear = [&]<typename T>(const Held<T>& held) {
      query.request.*held.in_request = T{};
    };
    std::visit(clear, option.value);
  }
  if ((conditions & takes::det) == 0 && std::exchange(query.singular, false))
    query.request.det.clear();
  return query;
}

std::string conditions_text(const Query& query) {
  return options_text(query, conditions_of(query));
}

std::string conditioned_title(const Query& query) {
  const std::string conditions = conditions_text(query);
  return query.title() + (conditions.empty() ? "" : " with " + conditions);
}

ResidueClass ResidueClass::of(const Query& query, const Layout& shape) {
  const Request& request = query.request;
  if (request.mod.empty() || request.residue.empty()) {
    throw Error("{mod} and {residue} go together: give the modulus and a matrix"_msg,
                request.mod.empty() ? "mod" : "residue");
  }
  const auto modulus = read_bound(request.mod, "mod", max_bound_digits).rational();
  if (!modulus || modulus->get_den() != 1 || *modulus == 0)
    throw Error("{mod} must be a positive integer, but is "_msg + quote(request.mod), "mod");

  ResidueClass result{Integer(modulus->get_num()), {shape.rows, shape.columns}};
  const Integer shift = floor_divide(result.modulus - 1, 2);
  std::size_t found = 0;
  const auto receive = [&](const Draw& draw) {
    if (!draw.defect.empty()) throw Error("{residue} "_msg + draw.defect);
    ++found;
    std::ranges::transform(draw.integers, result.least.entries().begin(), [&](const Integer& x) {
      return modulo(x + shift, result.modulus) - shift;
    });
  };
  const Layout layout{.storage = Storage::big,
                      .rows = shape.rows,
                      .columns = shape.columns,
                      .is_vector = shape.is_vector};
  ByteStream bytes = ByteStream::of(request.residue, mention("residue"));
  blaming("residue", [&] { read_draws(bytes, {layout, 128, receive, [](const std::string&) {}}); });
  if (found != 1) throw Error("{residue} must be "_msg + shape_text(layout), "residue");

  const auto bound = own_bound(query, layout);
  if (bound && !is_within(*bound, result.least.entries()))
    throw NoneMeets(query, "the least member of that class is past the bound");
  return result;
}

bool ResidueClass::holds(std::span<const Integer> entries) const {
  return std::ranges::equal(entries, least.entries(), [this](const Integer& a, const Integer& b) {
    return fmpz_divisible((a - b).get(), modulus.get()) != 0;
  });
}

IntegerBound inverse_bound(const Query& query) {
  using enum IntegerBound::Kind;
  return {query.request.inverse_max_entry.empty() ? ball : box, inverse_limit(query).floor()};
}

mpq_class wanted_trace(const Query& query, const Layout& layout) {
  const std::string& text = query.request.trace;
  const auto value = read_real(text, "trace").rational();
  const bool fractions = layout.ring == Ring::rational;
  if (!value || (value->get_den() != 1 && !fractions)) {
    throw Error("{trace} must be "_msg + (fractions ? "a fraction" : "an integer") + ", but is " +
                    quote(text),
                "trace");
  }
  if (layout.ring != Ring::field && layout.ring != Ring::residue) return *value;
  const mpz_class& whole = value->get_num();
  if (layout.ring == Ring::residue || layout.field.degree == 1) {
    const mpz_class& m = layout.ring == Ring::field ? layout.field.characteristic : layout.modulus;
    return modulo(Integer(whole), Integer(m)).to_mpz();
  }
  const FieldCodes codes(layout.field);
  if (abs(whole) >= codes.order()) {
    throw Error("{trace} must be the code of an element of "_msg + field_name(layout.field) +
                    ", but is " + quote(text),
                "trace");
  }
  return codes.add(0, abs(whole), whole < 0 ? -1 : 1);
}

std::optional<std::size_t> wanted_rank(const Query& query, const Layout& shape) {
  const std::optional<std::size_t> rank = query.request.rank;
  const std::size_t full = std::min(shape.rows, shape.columns);
  if (!rank) return rank;
  if (*rank > full)
    throw NoneMeets(query, shape_text(shape) + " has a rank of at most " + std::to_string(full));
  if (*rank == full ? query.singular : has_nonzero_det(query))
    throw NoneMeets(query, "the rank is full exactly if the determinant is not 0");
  const auto bound = own_bound(query, shape);
  if (bound && greatest_norm2(*bound, *rank) < *rank)
    throw NoneMeets(query, "the bound leaves too few entries other than 0");
  return rank;
}

Integer diagonal_sum(std::span<const Integer> entries, std::size_t size) {
  Integer sum;
  for (std::size_t k = 0; k < size; ++k) sum += entries[k * (size + 1)];
  return sum;
}

std::vector<Condition> read_conditions(const Query& query, const Layout& layout) {
  std::vector<Condition> conditions;
  const OptionSet given = conditions_of(query);
  const auto add = [&](OptionSet bit, auto test) {
    if ((given & bit) != 0) conditions.push_back({bit, test(query, layout)});
  };
  add(takes::trace, trace_test);
  add(takes::residue, residue_test);
  add(takes::min_norm, min_norm_test);
  if ((given & takes::inverse) != 0) conditions.push_back(inverse_condition(query, layout));
  if ((given & (takes::rank | takes::det)) != 0)
    conditions.push_back(rank_condition(query, layout));
  return conditions;
}

}  // namespace matpick
