#include "groups/compact/haar.hpp"

#include <cmath>

#include "core/base/limits.hpp"
#include "core/sampling/scalars.hpp"

namespace matpick {

std::unique_ptr<Sampler> make_haar_sampler(const HaarShape& shape,
                                           std::optional<std::size_t> digits,
                                           const std::string& title) {
  const Ring ring = shape.is_real() ? Ring::real : Ring::complex;
  const Layout layout =
      with_real_storage(Layout::matrix(ring, Storage::floating, shape.size), digits, true);
  const auto scalars = static_cast<double>(layout.scalars());
  const auto order = static_cast<double>(shape.order());
  const auto parts = static_cast<double>(shape.parts());
  const double gaussians = order * (order + 1) / 2 * parts;
  const double products = 2 * order * order * order / 3 * parts * parts;
  const std::string what = "one matrix of " + title;
  Plan plan{.method = "householder"};

  if (layout.storage == Storage::decimal) {
    const double words = precise_haar_bits(shape, layout) / 64;
    require_memory(scalars * static_cast<double>(layout.digits + 64) + gaussians * (words * 8 + 96),
                   what);
    plan.seconds = (products + 100 * gaussians) * (1e-7 + 3e-9 * std::pow(words, 1.5));
    plan.alternative = "fewer --digits";
    return make_precise_haar(shape, layout, plan);
  }
  require_memory(scalars * sizeof(double), what);
  plan.seconds = 1e-7 + 1.5e-8 * gaussians + 1.2e-10 * products;
  plan.alternative = "a smaller size";
  return shape.order() <= max_small_haar_order ? make_small_haar(shape, layout, plan)
                                               : make_blocked_haar(shape, layout, plan);
}

}  // namespace matpick
