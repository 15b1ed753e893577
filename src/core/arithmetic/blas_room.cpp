#include "core/arithmetic/blas_room.hpp"

#include <sys/mman.h>
#include <sys/resource.h>

#include <algorithm>
#include <condition_variable>
#include <cstddef>
#include <mutex>

#include "core/arithmetic/blas.hpp"
#include "matpick/error.hpp"

namespace matpick {
namespace {

constexpr std::size_t blas_buffer_bytes = std::size_t{129} << 20;

bool map_blas_buffer() {
  void* room =
      mmap(nullptr, blas_buffer_bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (room == MAP_FAILED) return false;
  munmap(room, blas_buffer_bytes);
  // This routine takes a buffer at any size, and OpenBLAS keeps it for later calls.
  const double one = 1;
  double product = 1;
  cblas_dtrmm(CblasColMajor, CblasLeft, CblasUpper, CblasNoTrans, CblasNonUnit, 1, 1, 1, &one, 1,
              &product, 1);
  return true;
}

/// The buffers may take an eighth of the address space.
rlim_t most_blas_calls() {
  rlim_t bytes = RLIM_INFINITY;
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    rlimit limit{};
    if (getrlimit(resource, &limit) == 0) bytes = std::min(bytes, limit.rlim_cur);
  }
  return std::max<rlim_t>(bytes / 8 / blas_buffer_bytes, 1);
}

struct BlasQueue {
  std::mutex mutex;
  std::condition_variable turn_ended;
  rlim_t free_turns = most_blas_calls();
};

BlasQueue& blas_queue() {
  static BlasQueue queue;
  return queue;
}

}  // namespace

bool has_blas_room() {
  static const bool is_mapped = map_blas_buffer();
  return is_mapped;
}

BlasLock::BlasLock() {
  if (!has_blas_room())
    throw Error("OpenBLAS needs 130 MB more address space than the limit leaves");
  use_one_blas_thread();
  BlasQueue& queue = blas_queue();
  std::unique_lock lock(queue.mutex);
  queue.turn_ended.wait(lock, [&] { return queue.free_turns > 0; });
  --queue.free_turns;
}

BlasLock::~BlasLock() {
  BlasQueue& queue = blas_queue();
  const std::lock_guard lock(queue.mutex);
  ++queue.free_turns;
  queue.turn_ended.notify_one();
}

}  // namespace matpick
