#include "harness.hpp"

#include <algorithm>
#include <memory>
#include <vector>

#include "core/arithmetic/flint.hpp"
#include "core/random/bit_source.hpp"
#include "matpick/sample.hpp"

#include <flint/ulong_extras.h>

namespace matpick::bench {
namespace {

/// G, the unit of the speed targets. The inputs are too many for the branch predictor to learn.
void n_xgcd_on_30_bits(benchmark::State& state) {
  BitSource source(1, 0);
  std::vector<std::pair<ulong, ulong>> pairs(1 << 16);
  for (auto& [a, b] : pairs) {
    a = source.bits(30) | 1;
    b = source.bits(30);
    if (a < b) std::swap(a, b);
  }
  std::size_t i = 0;
  for ([[maybe_unused]] auto step : state) {
    ulong x = 0;
    ulong y = 0;
    const auto [a, b] = pairs[i++ % pairs.size()];
    benchmark::DoNotOptimize(n_xgcd(&x, &y, a, b));
  }
}
BENCHMARK(n_xgcd_on_30_bits)->Name("n_xgcd");

void time_sampling(benchmark::State& state, const Sampler& sampler, std::optional<Format> format) {
  const double fitting = 1e5 / static_cast<double>(sampler.layout().scalars());
  const double quick = 0.002 / std::max(sampler.plan().seconds, 1e-9);
  Draws draws{.seed = 1,
              .count = static_cast<std::uint64_t>(std::max(std::min(fitting, quick), 1.0)),
              .threads = 1};
  Batch batch{sampler.layout()};
  batch.resize(draws.count);
  for ([[maybe_unused]] auto step : state) {
    if (format) {
      write_samples(sampler, draws, *format,
                    [](std::string_view bytes) { benchmark::DoNotOptimize(bytes); });
    } else {
      sample_into(sampler, draws, batch.slot(0));
    }
    draws.start += draws.count;
  }
  state.SetItemsProcessed(static_cast<std::int64_t>(draws.start));
}

}  // namespace

bool add_sampling(const std::string& name, const Request& request, std::optional<Format> format) {
  const auto sampler = std::make_shared<std::unique_ptr<Sampler>>();
  benchmark::RegisterBenchmark(name.c_str(), [=](benchmark::State& state) {
    if (!*sampler) *sampler = make_sampler(request);
    time_sampling(state, **sampler, format);
  });
  return true;
}

}  // namespace matpick::bench
