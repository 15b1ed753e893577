#include "groups/kleinian/orbit/tile_error.hpp"

#include <algorithm>
#include <numbers>
#include <string>

#include "groups/kleinian/domain/refinement.hpp"
#include "groups/kleinian/orbit/norm_bound.hpp"
#include "matpick/monitor.hpp"

namespace matpick::kleinian {
namespace {

class RelabelledSampler final : public Sampler {
 public:
  RelabelledSampler(std::unique_ptr<Sampler> inner, Plan plan)
      : Sampler(inner->layout(), std::move(plan)), inner_(std::move(inner)) {}

  void generate(Seed seed, std::uint64_t start, std::size_t count, Slot out) const override {
    inner_->generate(seed, start, count, out);
  }

 private:
  std::unique_ptr<Sampler> inner_;
};

}  // namespace

bool has_tile_error(const Domain& domain) { return domain.group.digits && !domain.faces.empty(); }

// In the Klein model the core is convex and holds a ball of radius ρ about the centre, so the two
// cores lie between its multiples by 1 ± δ/ρ. It is within 1.22 of the base point, where the
// logarithm of a volume grows at most 3 + 4·sinh² 1.22 < 13 times as fast as that of the scale.
double core_sensitivity(const Domain& domain) { return 32 / std::min(domain.least_offset(), 0.6); }

// Each face moves by δ, in and out. A side in H2 is no longer than the ball is wide, and a polygon
// in H3 has an area below π for each corner. The rim of the core adds less than 32 volumes.
double domain_sensitivity(const Domain& domain, double radius) {
  double boundary = 0;
  for (const Face& face : domain.faces) {
    const auto corners = static_cast<double>(face.corners.size());
    boundary += domain.group.dimension == 2 ? 2 * radius : std::numbers::pi * corners;
  }
  return 4 * (boundary / domain.volume.value_or(1) + 32);
}

std::shared_ptr<const Tiling> refined_tiling(std::shared_ptr<const Tiling> tiling) {
  std::optional<Refinement> refined = refine(tiling->domain());
  if (!refined) return tiling;
  note("the generators' " + std::to_string(tiling->group().digits.value_or(0)) +
       " digits are too few for this request, so Newton's method refined them, which moved no "
       "entry by "
       "more than 1e" +
       std::to_string(std::lround(std::ceil(refined->log10_shift))) +
       ". The refined group is the one sampled, listed or reduced. The result rests on its "
       "relations, which are checked to " +
       std::to_string(static_cast<long>(-refined->domain.log10_tolerance)) +
       " places and not proven");
  return std::make_shared<const Tiling>(std::move(refined->domain));
}

std::shared_ptr<const Tiling> with_enough_digits(std::shared_ptr<const Tiling> tiling,
                                                 double distance) {
  if (missing_digits(tiling->domain(), distance) <= 0) return tiling;
  return refined_tiling(std::move(tiling));
}

double distance_for_bias(double radius, double sensitivity, double most) {
  const double excess = std::log10(sensitivity / most) + log10_largest_tile_error;
  return radius + std::max(0.0, excess) * std::numbers::ln10;
}

double log10_tile_bias(const Domain& domain, double radius, double sensitivity, double most) {
  require_digits(domain, distance_for_bias(radius, sensitivity, most), "this norm");
  return domain.log10_error + radius / std::numbers::ln10 + std::log10(sensitivity);
}

std::unique_ptr<Sampler> with_epsilon(std::unique_ptr<Sampler> sampler, double log10_epsilon) {
  Plan plan = sampler->plan();
  plan.guarantee = Guarantee::epsilon;
  plan.details["epsilon"] = "1e" + std::to_string(std::lround(std::ceil(log10_epsilon)));
  return std::make_unique<RelabelledSampler>(std::move(sampler), std::move(plan));
}

}  // namespace matpick::kleinian
