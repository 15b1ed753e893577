// Runs numbered jobs on several threads and hands their results over in order.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>

namespace matpick {

/// How many buffers a pipeline of that many threads uses.
std::size_t pipeline_buffers(std::size_t threads);

/// Calls produce(job, buffer) for each job below `jobs` on worker threads, and then
/// consume(job, buffer) on this thread, in order. A buffer is a number below
/// pipeline_buffers(threads) that no other job uses in between. An exception from either, or this
/// thread's monitor, stops all workers.
void run_pipeline(std::uint64_t jobs, std::size_t threads,
                  const std::function<void(std::uint64_t, std::size_t)>& produce,
                  const std::function<void(std::uint64_t, std::size_t)>& consume);

/// The same until `consume` returns false. Later jobs are then cancelled, and their failures
/// ignored.
void run_pipeline_while(std::uint64_t jobs, std::size_t threads,
                        const std::function<void(std::uint64_t, std::size_t)>& produce,
                        const std::function<bool(std::uint64_t, std::size_t)>& consume);

}  // namespace matpick
