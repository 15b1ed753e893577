// Lets several threads work on one slow sample.
#pragma once

#include <cstddef>
#include <cstdint>

#include "core/sampling/trial_sampler.hpp"

namespace matpick {

/// Hands out blocks of the sample's trials, and takes the first success in their order. So the
/// result is the same for any number of threads. It reports the trials done to this thread's
/// monitor.
void share_trials(const TrialSampler& sampler, Seed seed, std::uint64_t sample, std::size_t threads,
                  const Slot& out);

}  // namespace matpick
