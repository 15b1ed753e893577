// A request whose set has been recognised, with checked access to its options.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "catalog/generators.hpp"
#include "catalog/set_kind.hpp"
#include "core/arithmetic/exact_real.hpp"
#include "core/base/wording.hpp"
#include "core/sampling/integer_bound.hpp"
#include "core/sampling/symplectic_form.hpp"
#include "matpick/request.hpp"

namespace matpick {

/// Every accessor throws an error for the user if its option is missing or malformed.
struct Query {
  Request request;
  SetName name{};  ///< As it was written.
  SetKind kind{};
  std::vector<mpz_class> numbers{};                ///< One for each parameter of the kind.
  std::shared_ptr<const Generators> generators{};  ///< Set if the request has any.
  std::uint64_t ambient_options = 0;  ///< Those that the group named beside them takes.
  bool wants_only_plan = false;       ///< No sample will be drawn, so none is too slow.
  bool singular = false;    ///< The request's det is 0, which is a condition and not a set.
  std::string_view part{};  ///< Begins the title if a part of the named set is meant.

  /// The same request for another set. Its messages still name the set as the user did.
  [[nodiscard]] Query as(SetKind other, std::vector<mpz_class> its_numbers) const;
  [[nodiscard]] Query as(SetKind other) const { return as(std::move(other), numbers); }

  /// The description of the kind, or null if it has another type.
  template <typename Description>
  [[nodiscard]] const Description* description() const {
    return std::any_cast<Description>(&kind.description);
  }

  /// The set as the user wrote it, for messages.
  [[nodiscard]] std::string title() const;

  /// Number `index` of the name, within the stated limits. `what` is "the size" or "the level".
  [[nodiscard]] std::size_t number(std::size_t index, std::size_t least, std::size_t most,
                                   std::string_view what) const;
  /// The first number, as a size from 1 to `most`.
  [[nodiscard]] std::size_t size(std::size_t most) const;

  /// The square of the bound given by --norm or --norm2; not negative.
  [[nodiscard]] ExactReal norm2() const;
  /// The bound given by --norm, --norm2 or --max-entry, rounded down.
  [[nodiscard]] IntegerBound integer_bound() const;
  /// The same for a group of that size, which is refused if the bound leaves it empty.
  [[nodiscard]] IntegerBound group_bound(std::size_t size) const;
  /// Not negative.
  [[nodiscard]] ExactReal radius() const;
  /// Rounded down; at least 1.
  [[nodiscard]] mpz_class denominator() const;
  /// Rounded down.
  [[nodiscard]] mpz_class shear() const;
  /// Positive.
  [[nodiscard]] ExactReal epsilon() const;
  [[nodiscard]] std::optional<std::size_t> digits() const;
  [[nodiscard]] SymplecticForm form() const;
  /// The one that is asked for, or the present one.
  [[nodiscard]] std::uint64_t stream_version() const;

  /// A number that a family has declared as its own option, if it is given.
  [[nodiscard]] std::optional<ExactReal> own_number(const std::string& option) const;
};

/// Reads an option that is at least 0 and at most 10^most_digits.
ExactReal read_bound(const std::string& text, const std::string& option, long most_digits);

inline bool has_size_two(const Query& query) { return query.numbers.at(0) == 2; }

}  // namespace matpick
