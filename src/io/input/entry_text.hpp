// From the way other programs spell a number to an Expression.
#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <string>
#include <string_view>

#include "core/arithmetic/expression.hpp"
#include "io/input/node.hpp"

namespace matpick {

/// Names that a file has defined, with their values in our spelling.
using Definitions = std::map<std::string, std::string, std::less<>>;

/// Rewrites 2j, 1.5*^-7, 1.5`20, 1.5 E-7, ER(5), √2 and π, and puts in the definitions.
/// Throws SyntaxError if the result is longer than an entry may be.
std::string respell(std::string_view text, const Definitions& definitions);

/// Throws with the line and column of the fault.
Expression parse_entry(const Node& entry, const Definitions& definitions, const TextReader& source);

}  // namespace matpick
