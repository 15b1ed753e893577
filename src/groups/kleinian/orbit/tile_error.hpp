// What the errors of decimal generators do to a sampler.
//
// Two words for one element no longer have one value. The points that reduce to an element form its
// tile only up to a small displacement δ of each piece, so they lie between the core shrunk by δ
// and the core grown by δ. The chances differ by at most the ratio of those volumes.
#pragma once

#include <memory>

#include "groups/kleinian/orbit/tiling.hpp"
#include "matpick/sampler.hpp"

namespace matpick::kleinian {

/// False for exact generators, and for the trivial group.
bool has_tile_error(const Domain& domain);

/// The ε that a displacement causes, divided by that displacement: if points are kept to a core of
/// radius below 1,
double core_sensitivity(const Domain& domain);
/// and if they are not, for a domain of finite volume and a ball of that radius.
double domain_sensitivity(const Domain& domain, double radius);

/// log10 of the ε that the errors cause in a ball of that radius. If it would be more than `most`,
/// throws, and says how many digits would do.
double log10_tile_bias(const Domain& domain, double radius, double sensitivity, double most);

/// For decimal generators: the tiling of the refined group, with a remark, if Newton's method
/// succeeds, and else the same tiling.
std::shared_ptr<const Tiling> refined_tiling(std::shared_ptr<const Tiling> tiling);

/// Refines only if the errors of decimal generators move tiles at that distance too far.
std::shared_ptr<const Tiling> with_enough_digits(std::shared_ptr<const Tiling> tiling,
                                                 double distance);

/// The distance at which tiles must be good enough, so that the errors cause an ε of at most `most`
/// in a ball of that radius.
double distance_for_bias(double radius, double sensitivity, double most);

/// The same samples under the guarantee `epsilon`.
std::unique_ptr<Sampler> with_epsilon(std::unique_ptr<Sampler> sampler, double log10_epsilon);

}  // namespace matpick::kleinian
