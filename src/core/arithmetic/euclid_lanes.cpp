#include "core/arithmetic/euclid_lanes.hpp"

#include <cstdlib>

#include "core/base/cpu.hpp"

#if MATPICK_X86
#include <immintrin.h>
#endif

namespace matpick {
namespace {

void euclid_portable(EuclidLanes& lanes, std::size_t i) {
  struct Row {
    std::int64_t value, s, t;
    void reduce_by(const Row& other) {
      const std::int64_t q = value / other.value;
      *this = {value - q * other.value, s - q * other.s, t - q * other.t};
    }
  };
  Row a{static_cast<std::int64_t>(lanes.a[i]), 1, 0};
  Row b{static_cast<std::int64_t>(lanes.b[i]), 0, 1};
  const auto stop = static_cast<std::int64_t>(lanes.stop[i]);
  while (std::abs(b.value) > stop) {
    a.reduce_by(b);
    if (std::abs(a.value) <= stop) break;
    b.reduce_by(a);
  }
  lanes.a[i] = static_cast<double>(a.value);
  lanes.sa[i] = static_cast<double>(a.s);
  lanes.ta[i] = static_cast<double>(a.t);
  lanes.b[i] = static_cast<double>(b.value);
  lanes.sb[i] = static_cast<double>(b.s);
  lanes.tb[i] = static_cast<double>(b.t);
}

#if MATPICK_X86

/// Four vectors at a time hide the latency of division.
constexpr std::size_t interleaved = lane_count / 4;

MATPICK_AVX2 inline __m256d nearest(__m256d x) {
  return (x + _mm256_set1_pd(rounder)) - _mm256_set1_pd(rounder);
}

MATPICK_AVX2 inline __m256d exceeds(__m256d x, __m256d stop) {
  return _mm256_cmp_pd(_mm256_andnot_pd(_mm256_set1_pd(-0.0), x), stop, _CMP_GT_OQ);
}

/// With nearest quotients each remainder is at most about half the one before, so cofactors stay
/// below 1.4·2^50 and every fused product and difference is exact. Only the cofactors of a0 are
/// carried. Those of b0 follow from one division, whose error is below 0.35.
MATPICK_AVX2 void euclid_avx2(EuclidLanes& lanes) {
  __m256d a[interleaved];
  __m256d b[interleaved];
  __m256d sa[interleaved];
  __m256d sb[interleaved];
  const __m256d zero = _mm256_setzero_pd();
  const __m256d one = _mm256_set1_pd(1);
#pragma GCC unroll 4
  for (std::size_t v = 0; v < interleaved; ++v) {
    a[v] = _mm256_load_pd(&lanes.a[4 * v]);
    b[v] = _mm256_load_pd(&lanes.b[4 * v]);
    sa[v] = one;
    sb[v] = zero;
  }
  for (__m256d running = _mm256_set1_pd(-1); _mm256_movemask_pd(running) != 0;) {
    running = zero;
#pragma GCC unroll 4
    for (std::size_t v = 0; v < interleaved; ++v) {
      const __m256d stop = _mm256_load_pd(&lanes.stop[4 * v]);
      const __m256d q = _mm256_and_pd(nearest(_mm256_div_pd(a[v], b[v])), exceeds(b[v], stop));
      a[v] = _mm256_fnmadd_pd(q, b[v], a[v]);
      sa[v] = _mm256_fnmadd_pd(q, sb[v], sa[v]);
    }
#pragma GCC unroll 4
    for (std::size_t v = 0; v < interleaved; ++v) {
      const __m256d stop = _mm256_load_pd(&lanes.stop[4 * v]);
      const __m256d active = exceeds(a[v], stop);
      const __m256d q = _mm256_and_pd(nearest(_mm256_div_pd(b[v], a[v])), active);
      b[v] = _mm256_fnmadd_pd(q, a[v], b[v]);
      sb[v] = _mm256_fnmadd_pd(q, sa[v], sb[v]);
      running = _mm256_or_pd(running, _mm256_and_pd(active, exceeds(b[v], stop)));
    }
  }
#pragma GCC unroll 4
  for (std::size_t v = 0; v < interleaved; ++v) {
    const std::size_t i = 4 * v;
    const __m256d a0 = _mm256_load_pd(&lanes.a[i]);
    const __m256d b0 = _mm256_load_pd(&lanes.b[i]);
    const __m256d divides = exceeds(b0, zero);
    const __m256d ta = nearest(_mm256_div_pd(_mm256_fnmadd_pd(sa[v], a0, a[v]), b0));
    const __m256d tb = nearest(_mm256_div_pd(_mm256_fnmadd_pd(sb[v], a0, b[v]), b0));
    _mm256_store_pd(&lanes.ta[i], _mm256_and_pd(ta, divides));
    _mm256_store_pd(&lanes.tb[i], _mm256_blendv_pd(one, tb, divides));
    _mm256_store_pd(&lanes.a[i], a[v]);
    _mm256_store_pd(&lanes.b[i], b[v]);
    _mm256_store_pd(&lanes.sa[i], sa[v]);
    _mm256_store_pd(&lanes.sb[i], sb[v]);
  }
}

#endif

}  // namespace

[[gnu::noinline]] void EuclidLanes::run() {
#if MATPICK_X86
  if (use_avx2()) return euclid_avx2(*this);
#endif
  for (std::size_t i = 0; i < lane_count; ++i) euclid_portable(*this, i);
}

}  // namespace matpick
