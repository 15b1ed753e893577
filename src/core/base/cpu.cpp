#include "core/base/cpu.hpp"

#include <atomic>
#include <cstdlib>

namespace matpick {
namespace {

std::atomic<int> portable_scopes = 0;

bool detect_avx2() {
#if MATPICK_X86
  return std::getenv("MATPICK_PORTABLE") == nullptr && __builtin_cpu_supports("avx2") &&
         __builtin_cpu_supports("fma") && __builtin_cpu_supports("bmi2");
#else
  return false;
#endif
}

}  // namespace

bool use_avx2() {
  static const bool detected = detect_avx2();
  return detected && portable_scopes.load(std::memory_order_relaxed) == 0;
}

PortableScope::PortableScope() { ++portable_scopes; }
PortableScope::~PortableScope() { --portable_scopes; }

}  // namespace matpick
