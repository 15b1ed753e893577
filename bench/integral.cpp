// SL(n,Z), GL(n,Z) and balls, with GMP's extended gcd and FLINT's determinant as peers.
#include <vector>

#include "core/arithmetic/integer.hpp"
#include "core/random/bit_source.hpp"
#include "harness.hpp"

#include <flint/fmpz_mat.h>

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

/// One sample for each call, with a fresh seed, as a distribution object asks for them.
void lone(benchmark::State& state, const char* set, const char* norm) {
  const auto sampler = make_sampler({.set = set, .norm = norm});
  Batch batch{sampler->layout()};
  batch.resize(1);
  std::uint64_t seed = 0;
  for ([[maybe_unused]] auto step : state) sampler->generate(++seed, 0, 1, batch.slot(0));
}
BENCHMARK_CAPTURE(lone, two, "SL(2,Z)", "1e6")->Name("lone/SL(2,Z)");
BENCHMARK_CAPTURE(lone, three, "SL(3,Z)", "1e6")->Name("lone/SL(3,Z)");

/// The peer of `completion`.
void determinant_512(benchmark::State& state) {
  constexpr slong size = 512;
  fmpz_mat_t matrix;
  fmpz_mat_init(matrix, size, size);
  BitSource source(1, 0);
  for (slong e = 0; e < size * size; ++e)
    fmpz_set_si(fmpz_mat_entry(matrix, e / size, e % size),
                static_cast<slong>(source.below(2001)) - 1000);
  Integer result;
  for ([[maybe_unused]] auto step : state) fmpz_mat_det(result.get(), matrix);
  fmpz_mat_clear(matrix);
}
BENCHMARK(determinant_512)->Name("fmpz_mat_det/512");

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
  add_sampling("GL(512,Z)/completion/fplll",
               {.set = "GL(512,Z)", .max_entry = "1000", .method = "completion"}, Format::fplll);
  add_sampling("SL(128,Z)/completion", {.set = "SL(128,Z)", .norm = "1e6", .method = "completion"});
  add_sampling("SL(5,Z)/norm2=5", {.set = "SL(5,Z)", .norm2 = "5"});
  return add_sampling("SL(8,Z)/norm2=12", {.set = "SL(8,Z)", .norm2 = "12"});
}
const bool added = add_all();

}  // namespace
}  // namespace matpick::bench::integral
