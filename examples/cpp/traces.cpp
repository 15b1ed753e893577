// Prints one uniform matrix of SL(3,Z), and the mean squared trace of many.
#include <iostream>
#include <matpick/error.hpp>
#include <matpick/output.hpp>
#include <matpick/sample.hpp>

int main() try {
  const auto sampler = matpick::make_sampler({.set = "SL(3,Z)", .norm = "1e6"});
  matpick::write_samples(*sampler, {.seed = 1}, matpick::Format::text,
                         [](std::string_view text) { std::cout << text; });

  const matpick::Batch batch = matpick::sample(*sampler, {.seed = 1, .count = 100'000});
  mpz_class total;
  for (std::size_t k = 0; k < batch.count; ++k) {
    const mpz_class trace = batch.integer(k, 0) + batch.integer(k, 4) + batch.integer(k, 8);
    total += trace * trace;
  }
  std::cout << "mean squared trace: " << total / batch.count << "\n";
} catch (const matpick::Error& error) {
  std::cerr << error.what() << "\n";
  return 2;
}
