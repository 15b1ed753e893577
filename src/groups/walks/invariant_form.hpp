// Whether integer matrices generate a finite group.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <optional>
#include <vector>

#include "matpick/matrix.hpp"

namespace matpick::walks {

inline constexpr std::size_t max_invariant_form_size = 24;

/// Throws past that size, unless the generator can be a signed permutation matrix.
void require_decidable(const IntegerMatrix& generator);

/// A bound on the entries of the group's elements, or none if the group is infinite: it is finite
/// exactly if it keeps a positive definite form. Requires determinants ±1.
std::optional<mpz_class> finite_group_entry_bound(const std::vector<IntegerMatrix>& generators);

}  // namespace matpick::walks
