#include "driver/chunks.hpp"

#include <algorithm>
#include <limits>
#include <thread>
#ifdef __linux__
#include <sched.h>
#endif

#include "core/base/limits.hpp"
#include "driver/pipeline.hpp"
#include "matpick/error.hpp"

namespace matpick {
namespace {

constexpr double chunk_bytes = 1 << 20;
constexpr double chunk_seconds = 0.005;

/// The cores that this process may use, which on a cluster are fewer than the machine has.
std::size_t usable_cores() {
#ifdef __linux__
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) == 0) return CPU_COUNT(&cores);
#endif
  return std::max(std::thread::hardware_concurrency(), 1U);
}

}  // namespace

double sample_bytes(const Layout& layout) {
  const std::size_t scalar = layout.storage == Storage::big       ? 48
                             : layout.storage == Storage::decimal ? 48 + layout.digits
                                                                  : 8;
  return static_cast<double>(layout.rows) * static_cast<double>(layout.columns) *
             static_cast<double>(layout.parts() * scalar) +
         (layout.has_words ? 1024 : 0);
}

Chunks::Chunks(const Sampler& sampler, const Draws& draws) : total_(draws.count) {
  if (draws.count > 0 &&
      draws.count - 1 > std::numeric_limits<std::uint64_t>::max() - draws.start) {
    throw Error("--start plus --count may be at most 2^64");
  }
  if (draws.threads > max_threads)
    throw Error("--threads may be at most " + std::to_string(max_threads));
  if (draws.count <= 1) return;

  const double bytes = sample_bytes(sampler.layout());
  const double most =
      std::min(chunk_bytes / bytes, chunk_seconds / std::max(sampler.plan().seconds, 1e-9));
  size_ = static_cast<std::size_t>(std::max(most, 1.0));
  if (count() == 1) return;

  // Each buffer holds a chunk and its text. A thread also reserves a stack and an arena for malloc.
  const double thread_bytes =
      5 * bytes * static_cast<double>(size_ * pipeline_buffers(2)) / 2 + 2e8;
  const auto fitting = static_cast<std::uint64_t>(std::max(available_bytes() / thread_bytes, 1.0));
  threads_ = std::min<std::uint64_t>(
      {draws.threads == 0 ? usable_cores() : draws.threads, count(), fitting});
}

std::size_t Chunks::size(std::uint64_t chunk) const {
  return std::min<std::uint64_t>(size_, total_ - offset(chunk));
}

}  // namespace matpick
