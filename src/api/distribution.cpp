#include "matpick/distribution.hpp"

#include "core/base/argument_names.hpp"
#include "core/base/limits.hpp"
#include "driver/chunks.hpp"
#include "matpick/options.hpp"
#include "matpick/sets.hpp"

namespace matpick {

Request make_request(Request set, const Bound& bound, const Options& options) {
  if (bound.kind != nullptr) set.*bound.kind = bound.value;
  set.method = options.method;
  set.epsilon = options.epsilon;
  set.form = options.form;
  set.steps = options.steps;
  set.digits = options.digits;
  set.budget = options.budget;
  set.words = options.words;
  set.force = options.force;
  set.det = options.det;
  return set;
}

BatchDistribution::BatchDistribution(Request request)
    : request_(std::move(request)),
      sampler_(with_argument_names([&] { return make_sampler(request_); })) {}

mpz_class BatchDistribution::count() const {
  Request set = request_;  // Without the options of its method.
  set.epsilon.clear();
  set.steps.reset();
  return with_argument_names([&] { return matpick::count(set); });
}

Batch BatchDistribution::draw_batch(const FreshBits& bits, std::size_t count) const {
  return with_argument_names([&] {
    Batch batch{sampler_->layout()};
    if (count > 1) {
      require_memory(sample_bytes(batch.layout) * static_cast<double>(count), "this batch");
    }
    batch.resize(count);
    // Two words are the generator's key, and the third is the number of the first sample.
    if (count > 0) sampler_->generate({bits[0], bits[1]}, bits[2], count, batch.slot(0));
    return batch;
  });
}

Batch BatchDistribution::draw_batch(const Draws& draws) const {
  return with_argument_names([&] { return matpick::sample(*sampler_, draws); });
}

}  // namespace matpick
