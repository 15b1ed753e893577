#include "groups/special_linear/unimodular_sampler.hpp"

#include <array>
#include <cmath>

#include "core/arithmetic/integer_matrix.hpp"
#include "core/sampling/simple_sampler.hpp"
#include "groups/euclidean/samplers.hpp"
#include "groups/special_linear/odd_minor.hpp"

namespace matpick {

UnimodularSampler::UnimodularSampler(const GroupBall& set, const char* method, bool mend_sign)
    : Sampler(
          with_integer_storage(Layout::matrix(Ring::integer, Storage::word, set.size), set.bound),
          {.method = method}),
      both_determinants_(set.both_determinants),
      mend_sign_(mend_sign) {}

bool UnimodularSampler::trial(BitSource& source, IntegerMatrix& matrix) const {
  const std::size_t n = matrix.rows();
  if (!propose(source, matrix)) return false;
  std::array<std::size_t, 64> columns;
  if (n <= columns.size() && order_for_odd_minors(matrix.entries(), {columns.data(), n}) == 0)
    return false;
  const mpz_class det = n == 2
                            ? mpz_class(matrix(0, 0) * matrix(1, 1) - matrix(0, 1) * matrix(1, 0))
                            : determinant(matrix);
  if (det != -1 || both_determinants_) return abs(det) == 1;
  for (std::size_t j = 0; j < n; ++j) matrix(0, j) = -matrix(0, j);
  return mend_sign_;
}

void UnimodularSampler::generate(Seed seed, std::uint64_t start, std::size_t count,
                                 Slot out) const {
  IntegerMatrix matrix(layout_.rows, layout_.rows);
  for_each_sample(layout_, seed, start, count, out, [&](BitSource& source, const Slot& slot) {
    while (!trial(source, matrix)) check_cancelled();
    for (std::size_t i = 0; i < layout_.entries(); ++i) slot.set(i, matrix.entries()[i]);
  });
}

void UnimodularSampler::estimate_cost(double log10_trials, double proposal_seconds) {
  const auto n = static_cast<double>(layout_.rows);
  const double trial_seconds = proposal_seconds + 2e-7 + 3e-9 * n * n * n;
  const double affordable = 0.005 / trial_seconds;
  if (std::log10(affordable) > log10_trials) {
    IntegerMatrix matrix(layout_.rows, layout_.rows);
    BitSource source(0, 0);
    int trials = 0;
    int kept = 0;
    for (; trials < affordable && kept < 100; ++trials) kept += trial(source, matrix) ? 1 : 0;
    if (kept >= 5) log10_trials = std::log10(static_cast<double>(trials) / kept);
  }
  plan_.log10_trials = log10_trials;
  plan_.seconds = std::pow(10.0, log10_trials) * trial_seconds;
}

}  // namespace matpick
