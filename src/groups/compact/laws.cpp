// O(n), SO(n), U(n), SU(n) and USp(2n), with Haar measure. All laws are exact.
#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>

#include "audit/statistics/geometry.hpp"
#include "audit/statistics/symmetry.hpp"
#include "core/arithmetic/blas.hpp"
#include "core/arithmetic/blas_room.hpp"
#include "core/base/text.hpp"
#include "groups/classical/form_laws.hpp"
#include "groups/compact/laws.hpp"

extern "C" {
void dgetrf_(const blasint* rows, const blasint* columns, double* matrix, const blasint* stride,
             blasint* pivots, blasint* info);
void zgetrf_(const blasint* rows, const blasint* columns, double* matrix, const blasint* stride,
             blasint* pivots, blasint* info);
}

namespace matpick::auditing {
namespace {

using ComplexDouble = std::complex<double>;

struct CompactGroup {
  std::size_t size = 1;
  std::size_t parts = 1;
  bool special = false;
  bool symplectic = false;
  SymplecticForm form = SymplecticForm::standard;

  [[nodiscard]] ComplexDouble at(const std::vector<double>& x, std::size_t i, std::size_t j) const {
    const std::size_t k = (i * size + j) * parts;
    return {x[k], parts == 2 ? x[k + 1] : 0};
  }
};

/// The largest entry of A·A* − I.
double distance_from_unitary(const std::vector<double>& x, const CompactGroup& group) {
  const auto n = static_cast<blasint>(group.size);
  std::vector<double> gram(x.size());
  if (group.parts == 1) {
    cblas_dsyrk(CblasRowMajor, CblasUpper, CblasNoTrans, n, n, 1, x.data(), n, 0, gram.data(), n);
  } else {
    cblas_zherk(CblasRowMajor, CblasUpper, CblasNoTrans, n, n, 1, x.data(), n, 0, gram.data(), n);
  }
  for (std::size_t k = 0; k < group.size; ++k) gram[k * (group.size + 1) * group.parts] -= 1;
  double largest = 0;
  for (const double value : gram) {
    largest = std::isnan(value) ? unlimited : std::max(largest, std::abs(value));
  }
  return largest;
}

ComplexDouble determinant_by_lu(std::vector<double> x, const CompactGroup& group) {
  const auto n = static_cast<blasint>(group.size);
  std::vector<blasint> pivots(group.size);
  blasint info = 0;
  (group.parts == 1 ? dgetrf_ : zgetrf_)(&n, &n, x.data(), &n, pivots.data(), &info);
  ComplexDouble phase = 1;
  for (blasint k = 0; k < n; ++k) {
    const ComplexDouble pivot = group.at(x, k, k);
    phase *= pivot / (pivots[k] == k + 1 ? std::abs(pivot) : -std::abs(pivot));
  }
  return phase;
}

/// A unitary matrix is symplectic if its blocks are [[P, Q], [−conj Q, conj P]].
bool has_quaternion_blocks(const std::vector<double>& x, const CompactGroup& group,
                           SymplecticForm form, double tolerance) {
  const std::size_t n = group.size;
  const auto at = [&](std::size_t i, std::size_t j) {
    return group.at(x, form_index(form, n, i), form_index(form, n, j));
  };
  for (std::size_t i = 0; i < n / 2; ++i) {
    for (std::size_t j = 0; j < n; ++j) {
      const ComplexDouble twin = std::conj(at(i + n / 2, (j + n / 2) % n));
      if (std::abs(at(i, j) - (j < n / 2 ? twin : -twin)) > tolerance) return false;
    }
  }
  return true;
}

std::string examine_compact(Observation& seen, const CompactGroup& group) {
  // Gram–Schmidt in doubles misses orthogonality by this much now and then.
  constexpr double least_tolerance = 1e-9;
  const BlasLock turn;
  seen.x = seen.draw->reals;
  const auto length = static_cast<double>(group.size * group.parts);
  const double error = std::min(seen.draw->rounding, 0.1) + seen.draw->slack;
  const double tolerance = std::max(2 * std::sqrt(length) * error, least_tolerance);
  seen.value_error = std::sqrt(length) * std::max(error, 1e-15);
  seen.decided = tolerance < 0.1;
  const double distance = distance_from_unitary(seen.x, group);
  if (distance > tolerance) {
    return std::string(group.parts == 1 ? "is not orthogonal" : "is not unitary") +
           ": an inner product of its rows is off by " + rounded_text(distance, 2);
  }
  if (group.symplectic) {
    return flaw_of_form(group.form, [&](SymplecticForm form) {
      return has_quaternion_blocks(seen.x, group, form, 2 * tolerance);
    });
  }
  const ComplexDouble phase = determinant_by_lu(seen.x, group);
  seen.determinant = group.parts == 1 ? phase.real() : std::arg(phase);
  if (!group.special || !(std::abs(phase - 1.0) > std::min(length * tolerance, 1.9))) return "";
  return group.parts == 1 ? "has determinant -1" : "does not have determinant 1";
}

/// The means and variances count invariants of tensor powers, which small groups have more of.
void add_trace_moments(NullModel& model, const CompactGroup& group) {
  const std::size_t n = group.size;
  const auto trace = [group](const Observation& seen) {
    ComplexDouble sum = 0;
    for (std::size_t k = 0; k < group.size; ++k) sum += group.at(seen.x, k, k);
    return sum;
  };
  const auto square_trace = [group](const Observation& seen) {
    double sum = 0;
    for (std::size_t i = 0; i < group.size; ++i) {
      for (std::size_t j = 0; j < group.size; ++j) {
        sum += (group.at(seen.x, i, j) * group.at(seen.x, j, i)).real();
      }
    }
    return sum;
  };
  const auto add = [&](std::function<double(const Observation&)> value, double mean,
                       double variance, double skewness) {
    model.statistics.push_back({"trace moments",
                                Statistic::Kind::mean,
                                std::move(value),
                                unlimited,
                                {},
                                mean,
                                variance,
                                skewness});
  };
  const bool real = group.parts == 1;
  const bool circle = real && group.special && n == 2;
  const bool quaternionic = group.symplectic || (!real && group.special && n == 2);
  const bool complex_trace = !real && !quaternionic;
  const bool four = group.special && n == 4;
  add([=](const Observation& seen) { return trace(seen).real(); }, 0,
      circle          ? 2
      : complex_trace ? 0.5
                      : 1,
      1);
  if (complex_trace) add([=](const Observation& seen) { return trace(seen).imag(); }, 0, 0.5, 1);
  if (n == 1) return;
  add([=](const Observation& seen) { return std::norm(trace(seen)); }, circle ? 2 : 1,
      complex_trace ? 1
      : four        ? 3
                    : 2,
      3);
  add(square_trace,
      quaternionic      ? -1
      : real && !circle ? 1
                        : 0,
      (complex_trace ? 1 : 2) * (four ? 1.5 : 1), 1);
}

}  // namespace

NullModel compact_laws(const Query& query) {
  constexpr std::size_t largest = 100'000;
  const std::string& pattern = query.name.pattern;
  const bool symplectic = pattern == "usp(#)";
  const CompactGroup group{.size = symplectic ? query.even_size(largest) : query.size(largest),
                           .parts = pattern.ends_with("o(#)") ? 1U : 2U,
                           .special = pattern.starts_with('s'),
                           .symplectic = symplectic,
                           .form = query.form()};
  const std::size_t n = group.size;
  NullModel model{
      .layout = Layout::matrix(group.parts == 1 ? Ring::real : Ring::complex, Storage::floating, n),
      .examine = [group](Observation& seen) { return examine_compact(seen, group); }};
  if (group.parts == 1 && !group.special) add_determinant_sign(model);
  if (n == 1 && (group.special || group.parts == 1)) {
    model.size = group.special ? 1 : 2;
    return model;
  }
  model.dimension = n * group.parts > 2 ? 2 : 1;
  add_trace_moments(model, group);
  add_directions(model, n, group.parts, unlimited);
  if (pattern == "u(#)") {
    const auto turn = [](const Observation& seen) {
      return 0.5 + seen.determinant / (2 * std::numbers::pi);
    };
    model.statistics.push_back({.name = "phase of the determinant", .value = turn});
  }
  if (n > 1) add_matrix_symmetries(model, n, group.parts);
  return model;
}

}  // namespace matpick::auditing
