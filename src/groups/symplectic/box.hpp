// The matrices of Sp(4,Z) and Sp(6,Z) under a bound on their entries.
//
// The trial is that of the longest row, with its first row from the box, and every later upper row
// from a NearestPlaneBox. Its cost does not grow with the bound, but for the length of the numbers.
// docs/methods/symplectic-entries.md has the proof.
#pragma once

#include <memory>

#include "core/sampling/collector.hpp"
#include "core/sampling/symplectic_form.hpp"
#include "matpick/sampler.hpp"

namespace matpick::sp {

inline constexpr std::size_t largest_box_size = 6;

struct SpBox {
  std::size_t size = 4;  ///< 4 or 6.
  mpz_class bound = 1;   ///< At least 1.
  SymplecticForm form = SymplecticForm::standard;
};

/// Exact.
std::unique_ptr<Sampler> make_box_sampler(const SpBox& box);

/// These two refuse work of hours unless it is forced.
mpz_class count_box(const SpBox& box, bool force);
void list_box(const SpBox& box, bool force, Collector& collector);

}  // namespace matpick::sp
