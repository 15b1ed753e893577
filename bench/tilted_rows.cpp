// Tilted rows beside the pivot row, at large bounds and where `auto` changes between them.
#include <cmath>
#include <string>

#include "core/base/text.hpp"
#include "core/sampling/trial_sampler.hpp"
#include "harness.hpp"

namespace matpick::bench::tilted_rows {
namespace {

/// The time of a trial, times the mean number of trials. A few whole samples would measure luck.
void by_trials(benchmark::State& state, const char* set) {
  constexpr std::uint64_t block = 4000;
  const auto sampler = make_sampler({.set = set, .norm = "1e6", .method = "tilted-rows"});
  Batch batch{sampler->layout()};
  batch.resize(1);
  std::uint64_t trials = 0;
  for ([[maybe_unused]] auto step : state) {
    if (dynamic_cast<const TrialSampler&>(*sampler).run_trials(1, 0, trials, block, batch.slot(0)))
      state.SkipWithError("a success ended the block early");
    trials += block;
  }
  state.counters["items_per_second"] = {
      static_cast<double>(trials) / std::pow(10.0, sampler->plan().log10_trials),
      benchmark::Counter::kIsRate};
}
BENCHMARK_CAPTURE(by_trials, n24, "SL(24,Z)")->Name("SL(24,Z)/1e6/trials");

bool add_all() {
  for (const int n : {4, 6, 8, 12}) {
    const std::string set = "SL(" + std::to_string(n) + ",Z)";
    for (const std::string& norm :
         {std::to_string(4 * n * n), std::string("1e6"), std::string("1e30")}) {
      for (const char* method : {"tilted-rows", "pivot-row"})
        add_sampling(joined({set, norm, method}, "/"),
                     {.set = set, .norm = norm, .method = method});
    }
  }
  return true;
}
const bool added = add_all();

}  // namespace
}  // namespace matpick::bench::tilted_rows
