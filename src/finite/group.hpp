// The classical groups, and the size and cost of their matrices over a finite field.
#pragma once

#include <gmpxx.h>

#include <cstddef>

#include "matpick/layout.hpp"
#include "sampling/symplectic_form.hpp"

namespace matpick::finite {

enum class Family { general, special, symplectic };

/// GL, SL or Sp, over a ring that is named apart.
struct Group {
  Family family = Family::general;
  std::size_t size = 1;
  SymplecticForm form = SymplecticForm::standard;
};

mpz_class group_order(const Group& group, const FiniteField& field);

/// log10 of the order, to within 1.
double rough_log10_order(const Group& group, const FiniteField& field);

/// Rough costs, for plans and refusals: the time of the product of two matrices, the time to draw
/// or write the entries of one, and the memory of one.
double product_seconds(const FiniteField& field, std::size_t size);
double entries_seconds(const FiniteField& field, std::size_t size);
double matrix_bytes(const FiniteField& field, std::size_t size);

}  // namespace matpick::finite
