// Haar measure on O(n), SO(n), U(n), SU(n) and USp(2n), by Stewart's method.
//
// A matrix whose first column is uniform on the sphere, times an independent Haar matrix of the
// stabiliser of that axis, is Haar. Each step is one Householder reflector made straight from a
// Gaussian vector, so a real matrix costs n²/2 Gaussian numbers and 4n³/3 operations, half of what
// a QR factorisation needs. docs/methods/compact.md has the argument.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>

#include "groups/compact/haar_shape.hpp"
#include "matpick/sampler.hpp"

namespace matpick {

inline constexpr std::size_t max_haar_size = 1'000'000;

/// Picks the kernel, and refuses a matrix that cannot fit in memory. `title` names the group.
std::unique_ptr<Sampler> make_haar_sampler(const HaarShape& shape,
                                           std::optional<std::size_t> digits,
                                           const std::string& title);

/// The largest order that the small kernel takes.
inline constexpr std::size_t max_small_haar_order = 64;

/// The kernels. These two give the same matrix up to rounding: one forms four columns at a time in
/// vector registers, and the other applies panels of reflectors with LAPACK.
std::unique_ptr<Sampler> make_small_haar(const HaarShape& shape, const Layout& layout, Plan plan);
std::unique_ptr<Sampler> make_blocked_haar(const HaarShape& shape, const Layout& layout, Plan plan);

/// Gives any number of digits, in ball arithmetic. More digits refine the same matrix.
std::unique_ptr<Sampler> make_precise_haar(const HaarShape& shape, const Layout& layout, Plan plan);

/// The bits that the precise kernel begins with: each reflector widens the balls.
double precise_haar_bits(const HaarShape& shape, const Layout& layout);

}  // namespace matpick
