#pragma once

#include <functional>
#include <memory>

#include "matpick/sampler.hpp"

namespace matpick {

/// A function on (0, upper]. It must be safe to call from several threads.
using RealFunction = std::function<double(double)>;

/// The paper's GenRandom, given an antiderivative of the density on [0, upper], which need not be
/// normalised. Exact up to rounding. Each sample is a vector of one real, and costs 64 calls.
std::unique_ptr<Sampler> make_antiderivative_sampler(RealFunction antiderivative, double upper);

/// GenRandom given the density alone, which is integrated adaptively to about 12 digits. Heuristic,
/// because no finite number of values can rule out a narrow spike between them.
std::unique_ptr<Sampler> make_density_sampler(RealFunction density, double upper);

}  // namespace matpick
