#include "groups/quadratic/ball.hpp"

#include <cmath>
#include <numbers>

#include "core/arithmetic/limbs.hpp"
#include "groups/kleinian/names.hpp"

namespace matpick::quadratic {

Ball Ball::of(const Query& query) {
  const bool has_size = query.numbers.size() == 2;
  const std::size_t size = has_size ? query.number(0, 2, max_size, "the size") : 2;
  return {size, kleinian::squarefree_d(query), query.integer_bound().limit};
}

Layout Ball::layout() const {
  // A coordinate is less than twice its entry. The storage is that of the geometric method.
  const bool fits = norm2 < raised(10, 37);
  Layout result = Layout::matrix(Ring::quadratic, fits ? Storage::word : Storage::big, size);
  result.quadratic_d = d;
  result.integer_bits = bit_length(sqrt(4 * norm2 / 3));
  return result;
}

/// n!·(2·layers·Im ω / π)^(n−1) times the field's ζ(2) … ζ(n). Below Im ω all entries are real.
double Ball::log10_trials() const {
  const double height = 4 * norm2 < discriminant() ? 2 : std::sqrt(discriminant()) / 2;
  const mpz_class signed_discriminant = -discriminant();
  double trials = 1;
  for (std::size_t k = 2; k <= size; ++k) {
    trials *= static_cast<double>(2 * k * layers()) * height / std::numbers::pi;
    for (const long p : {2, 3, 5, 7, 11, 13}) {
      const double power = std::pow(p, -static_cast<double>(k));
      trials /= (1 - power) * (1 - mpz_kronecker_si(signed_discriminant.get_mpz_t(), p) * power);
    }
  }
  return std::log10(trials);
}

}  // namespace matpick::quadratic
