// SL(n,Z), GL(n,Z) and balls, with GMP's extended gcd as a peer.
#include <vector>

#include "core/random/bit_source.hpp"
#include "harness.hpp"

namespace matpick::bench::integral {
namespace {

void gcdext(benchmark::State& state, unsigned long digits) {
  mpz_class bound;
  mpz_ui_pow_ui(bound.get_mpz_t(), 10, digits);
  BitSource source(1, 0);
  std::vector<mpz_class> numbers(65);
  for (mpz_class& number : numbers) source.below(bound, number);
  mpz_class gcd;
  mpz_class s;
  mpz_class t;
  std::size_t i = 0;
  for ([[maybe_unused]] auto step : state) {
    mpz_gcdext(gcd.get_mpz_t(), s.get_mpz_t(), t.get_mpz_t(), numbers[i % 64].get_mpz_t(),
               numbers[i % 64 + 1].get_mpz_t());
    ++i;
  }
}
BENCHMARK_CAPTURE(gcdext, 1e1000, 1000);
BENCHMARK_CAPTURE(gcdext, 1e100000, 100000);

/// The peer of a large batch from Python.
void million(benchmark::State& state, const char* set, const char* norm) {
  const Draws draws{.seed = 1, .count = 1'000'000, .threads = 1};
  for ([[maybe_unused]] auto step : state)
    benchmark::DoNotOptimize(sample(*make_sampler({.set = set, .norm = norm}), draws));
  state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(draws.count));
}
BENCHMARK_CAPTURE(million, two, "SL(2,Z)", "1e9")->Name("million/SL(2,Z)");
BENCHMARK_CAPTURE(million, three, "SL(3,Z)", "1e6")->Name("million/SL(3,Z)");

bool add_all() {
  for (const std::string set :
       {"SL(2,Z)", "SL(3,Z)", "SL(4,Z)", "SL(8,Z)", "SL(12,Z)", "Z^10", "Z^1000", "Z^10000"}) {
    for (const char* norm : {"1e6", "1e9", "1e12", "1e18", "1e30", "1e60", "1e1000", "1e100000"}) {
      const Request request{.set = set, .norm = norm};
      add_sampling(set + "/" + norm, request);
      add_sampling(set + "/" + norm + "/npy", request, Format::npy);
      add_sampling(set + "/" + norm + "/jsonl", request, Format::jsonl);
      add_sampling(set + "/" + norm + "/text", request, Format::text);
    }
  }
  add_sampling("SL(5,Z)/norm2=5", {.set = "SL(5,Z)", .norm2 = "5"});
  return add_sampling("SL(8,Z)/norm2=12", {.set = "SL(8,Z)", .norm2 = "12"});
}
const bool added = add_all();

}  // namespace
}  // namespace matpick::bench::integral
