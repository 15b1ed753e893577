// Exact membership in GL(n,q), SL(n,q) and Sp(2n,q).
#pragma once

#include <functional>
#include <string>

#include "groups/finite/group.hpp"
#include "matpick/matrix.hpp"

namespace matpick::finite {

/// Takes a matrix of codes from 0 to q − 1. Returns "" for a member, and otherwise a phrase to
/// follow the matrix's name, such as "is singular". Threads may share it.
using FlawFinder = std::function<std::string(const IntegerMatrix&)>;

FlawFinder make_flaw_finder(const ClassicalGroup& group, const FiniteField& field);

/// The same phrase for an entry that is not a code of GF(q).
std::string range_flaw(const IntegerMatrix& codes, const mpz_class& q);

}  // namespace matpick::finite
