// Prints one uniform matrix of SL(3,Z), and the mean squared trace of many.
#include <iostream>
#include <matpick/matpick.hpp>
#include <random>

int main() try {
  std::mt19937_64 rng(1);
  const auto sl3 = matpick::special_linear(3, matpick::norm(1'000'000));

  const matpick::IntegerMatrix a = sl3(rng);
  std::cout << a << "\n";

  const int count = 100'000;
  mpz_class total;
  for (const matpick::IntegerMatrix& m : sl3(rng, count)) {
    const mpz_class trace = m(0, 0) + m(1, 1) + m(2, 2);
    total += trace * trace;
  }
  std::cout << "mean squared trace: " << total.get_d() / count << "\n";
} catch (const matpick::Error& error) {
  std::cerr << error.what() << "\n";
  return 2;
}
