// The one table of options, which the command, Python, the typed API and the docs all follow.
#pragma once

#include <string>
#include <variant>
#include <vector>

#include "catalog/query.hpp"
#include "matpick/options.hpp"

namespace matpick {

/// The options that a set or method takes, one bit for each. The catalog refuses the others.
using OptionSet = std::uint64_t;
namespace takes {
inline constexpr OptionSet bounds = 0xffff;
inline constexpr OptionSet norm = 1, max_entry = 2, radius = 4, denominator = 8, shear = 16;
inline constexpr OptionSet epsilon = 1 << 16, form = 1 << 17, generators = 1 << 18, field = 1 << 19,
                           steps = 1 << 20, digits = 1 << 21, budget = 1 << 22, det = 1 << 23;
inline constexpr OptionSet exact = 1 << 24;
inline constexpr OptionSet kernel = 1 << 30;
inline constexpr OptionSet min_norm = 1ULL << 56, inverse = 1ULL << 57, trace = 1ULL << 58,
                           residue = 1ULL << 59, rank = 1ULL << 60;
inline constexpr OptionSet conditions = min_norm | inverse | trace | residue | rank;
/// The conditions that suit a group of integer matrices. A set that takes norm takes min_norm.
inline constexpr OptionSet group_conditions = inverse | trace | residue;
}  // namespace takes

/// The members that hold a value. A family's own option has none, and is kept in Request::more.
template <typename T>
struct Held {
  T Request::*in_request = nullptr;
  T Options::*in_options = nullptr;
};

struct Option {
  using Exact = Held<Number>;
  using Text = Held<std::string>;
  using Whole = Held<std::optional<std::uint64_t>>;
  using Flag = Held<bool>;
  /// A request has at most one bound, and the options of a method do not change the set.
  /// A condition keeps a part of it.
  enum class Role { set, bound, method, condition };

  std::string_view name;         ///< "max_entry".
  std::string_view placeholder;  ///< Stands for the value in the help: "B".
  std::string_view help;
  std::variant<Exact, Text, Whole, Flag> value = Exact{};  // GCC 14 for arm64 crashes on {}.
  Role role = Role::set;
  OptionSet bit = 0;                                   ///< 0 if every set takes it.
  std::string_view verbs = "sample list count audit";  ///< Those of the command that offer it.
};

std::vector<Option> general_options();

/// The value of an option, which must not be empty; and the same as a number below 2^64.
std::string_view nonempty(std::string_view value, std::string_view option);
std::uint64_t whole_number(std::string_view value, std::string_view option);

/// Moves the values of Request::more through set_option, which checks them.
Request with_checked_options(Request request);

/// The request with no option of that role.
Request without(Request request, Option::Role role);

/// The options of a set as a front end names them: {"--norm", "--norm2"}.
std::vector<std::string> option_names(OptionSet options);

/// The bits of the options that the request gives.
OptionSet given_options(const Query& query);

/// Those of the options that the request gives, with their values: "--trace 0 --rank 2".
std::string options_text(const Query& query, OptionSet options);

/// Throws if the request gives two bounds, or an option outside `allowed`. `what` names the work.
void check_options(const Query& query, OptionSet allowed, const std::string& what);

}  // namespace matpick
