// One call of a distribution, with the caller's generator.
#include <random>

#include "harness.hpp"
#include "matpick/groups.hpp"

namespace matpick::bench {
namespace {

void one_call(benchmark::State& state) {
  std::mt19937_64 generator(1);
  const auto group = special_linear(3, norm(1'000'000));
  for ([[maybe_unused]] auto step : state) benchmark::DoNotOptimize(group(generator));
}
BENCHMARK(one_call)->Name("call/SL(3,Z)");

}  // namespace
}  // namespace matpick::bench
