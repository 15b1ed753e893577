// The circular ensembles and Stiefel matrices: membership, moments, spacings and the audit.
#include "matpick/ensembles.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numbers>
#include <numeric>
#include <random>

#include "audit/null_model.hpp"
#include "catalog/catalog.hpp"
#include "groups/haar/sampler.hpp"
#include "haar_support.hpp"
#include "matpick/audit.hpp"
#include "matpick/output.hpp"

namespace matpick::test {
namespace {

constexpr double full_turn = 2 * std::numbers::pi;

struct Ensemble {
  const char* name;
  int beta;
  std::size_t repeats;  ///< Of each eigenvalue.

  [[nodiscard]] std::string with(std::size_t eigenvalues) const {
    return group_name(name, eigenvalues * repeats);
  }
  [[nodiscard]] double repulsion(double angle) const {
    return std::pow(std::abs(std::sin(angle / 2)), beta);
  }
};
constexpr Ensemble ensembles[] = {{"COE", 1, 1}, {"CUE", 2, 1}, {"CSE", 4, 2}};

TEST(Circular, MatricesAreUnitaryWithAnExactSymmetry) {
  for (const std::size_t size : {2, 6, 64, 66, 132}) {
    const ComplexMatrix m = haar_sample(group_name("COE", size), 1)[0];
    EXPECT_LT(unitarity_error(m), 1e-14) << size;
    EXPECT_EQ(m, m.transposed()) << size;
    for (const bool standard : {true, false}) {
      const Request request{.set = group_name("CSE", size),
                            .form = standard ? "standard" : "antidiagonal"};
      const ComplexMatrix dual = complex_matrices(draw(request, 1))[0];
      const ComplexMatrix form = form_matrix(size, standard);
      EXPECT_LT(unitarity_error(dual), 1e-14) << size;
      EXPECT_EQ(dual * form, form * dual.transposed()) << size;
    }
  }
}

TEST(Circular, MatricesAreTheStatedImagesOfTheSampleOfU) {
  for (const std::size_t digits : {15, 20}) {
    const auto first = [&](const char* set) {
      return complex_matrices(draw({.set = set, .digits = digits}, 1))[0];
    };
    const ComplexMatrix w = first("U(6)");
    const ComplexMatrix j = form_matrix(6, true);
    EXPECT_EQ(first("CUE(6)"), w);
    EXPECT_LT(largest_difference(first("COE(6)").entries(), (w * w.transposed()).entries()), 1e-14);
    EXPECT_LT(largest_difference(first("CSE(6)").entries(),
                                 (w * j * w.transposed() * j.transposed()).entries()),
              1e-14);
  }
}

/// The gaps between neighbouring eigenangles, around the circle.
std::vector<double> gaps_of(const ComplexMatrix& m, std::size_t repeats) {
  std::vector<double> angles;
  angles.reserve(m.rows());
  for (const Complex value : eigenvalues(m)) angles.push_back(std::arg(value));
  std::sort(angles.begin(), angles.end());
  std::vector<double> gaps;
  for (std::size_t k = 0; k < angles.size(); k += repeats) {
    gaps.push_back((k + repeats < angles.size() ? angles[k + repeats] : angles[0] + full_turn) -
                   angles[k]);
  }
  return gaps;
}

/// Calls visit(s, t, weight) on a grid of two neighbouring gaps of three eigenangles.
template <typename Visit>
void integrate_three(const Ensemble& law, const Visit& visit) {
  constexpr int steps = 240;
  for (int i = 0; i < steps; ++i) {
    for (int j = 0; i + j + 1 < steps; ++j) {
      const double s = (i + 0.5) * full_turn / steps;
      const double t = (j + 0.5) * full_turn / steps;
      visit(s, t, law.repulsion(s) * law.repulsion(t) * law.repulsion(s + t));
    }
  }
}

TEST(Circular, ThreeEigenvaluesHaveTheSpacingOfTheirOwnEnsembleAlone) {
  constexpr std::size_t cells = 20;
  const auto cell = [](double gap) {
    return std::clamp<std::size_t>(gap / full_turn * cells, 1, 11) - 1;
  };
  for (const Ensemble& drawn : ensembles) {
    BitSource source(7, 0);
    std::vector<double> counts(11);
    for (const ComplexMatrix& m : haar_sample(drawn.with(3), 4000))
      ++counts[cell(gaps_of(m, drawn.repeats)[source.below(3)])];
    for (const Ensemble& law : ensembles) {
      std::vector<double> weights(counts.size());
      integrate_three(law, [&](double s, double, double weight) { weights[cell(s)] += weight; });
      EXPECT_EQ(counts_fit(counts, weights) > significance, law.beta == drawn.beta)
          << drawn.name << " as " << law.name;
    }
  }
}

TEST(Circular, LargeMatricesHaveTheLimitingVarianceOfSpacings) {
  const double variances[] = {0.286, 0.180, 0.104};
  for (std::size_t k = 0; k < 3; ++k) {
    const std::size_t size = 66 / ensembles[k].repeats;
    const auto variance = [&](const ComplexMatrix& m) {
      const std::vector<double> gaps = gaps_of(m, ensembles[k].repeats);
      return std::inner_product(gaps.begin(), gaps.end(), gaps.begin(), 0.0) *
                 static_cast<double>(size) / (full_turn * full_turn) -
             1;
    };
    double sum = 0;
    for (const ComplexMatrix& m : haar_sample(ensembles[k].with(size), 25)) sum += variance(m);
    EXPECT_NEAR(sum / 25, variances[k], 0.15 * variances[k]) << ensembles[k].name;
  }
}

/// The audit's law of |tr|².
auditing::Statistic audited_trace_norm(const std::string& set) {
  const auto all = auditing::null_model_of(recognise({.set = set})).statistics;
  return *std::find_if(all.begin(), all.end(), [](const auto& s) { return s.mean > 0; });
}

TEST(Circular, TheMomentsThatTheAuditExpectsAreThoseOfTheDensityAndOfTheSamples) {
  for (const Ensemble& law : ensembles) {
    double moments[3] = {};
    integrate_three(law, [&](double s, double t, double weight) {
      const double norm = std::norm(static_cast<double>(law.repeats) *
                                    (1.0 + std::polar(1.0, s) + std::polar(1.0, -t)));
      for (int k = 0; k < 3; ++k) moments[k] += weight * std::pow(norm, k);
    });
    const auditing::Statistic three = audited_trace_norm(law.with(3));
    EXPECT_NEAR(moments[1] / moments[0], three.mean, 1e-3) << law.name;
    EXPECT_NEAR(moments[2] / moments[0], three.variance + three.mean * three.mean, 1e-2)
        << law.name;
    for (const std::size_t size : {2, 6}) {
      const auditing::Statistic expected = audited_trace_norm(law.with(size));
      const Sample sample = haar_sample(law.with(size), 6000);
      const auto excess = [&](const ComplexMatrix& m) {
        return std::norm(trace_of(m)) - expected.mean;
      };
      EXPECT_GT(mean_fits(sample, 0, excess), significance) << law.with(size);
      EXPECT_GT(mean_fits(sample, expected.variance,
                          [&](const auto& m) { return std::pow(excess(m), 2); }),
                significance)
          << law.with(size);
    }
  }
}

TEST(Stiefel, ColumnsAreOrthonormalAndTheKernelsAgree) {
  for (const CompactGroup group : {CompactGroup::o, CompactGroup::u}) {
    for (const auto& [n, k] : std::vector<std::pair<std::size_t, std::size_t>>{
             {2, 1}, {7, 5}, {64, 17}, {64, 63}, {65, 1}, {300, 40}, {50000, 3}}) {
      const haar::HaarShape shape{.group = group, .size = n, .columns = k};
      const std::string set = "Stiefel(" + std::to_string(n) + "," + std::to_string(k) +
                              (shape.is_real() ? ")" : ",C)");
      const Batch batch = draw({.set = set}, 2);
      ASSERT_TRUE(batch.layout.rows == n && batch.layout.columns == k);
      EXPECT_LT(unitarity_error(complex_matrices(batch)[1]), 1e-13) << set;
      if (n > haar::max_small_haar_order) continue;
      Batch blocked = batch;
      haar::make_blocked_haar(shape, batch.layout, {})->draw(1, 0, 2, blocked.slot(0));
      EXPECT_LT(largest_difference(complex_matrices(batch)[1].entries(),
                                   complex_matrices(blocked)[1].entries()),
                1e-14)
          << set;
    }
  }
  EXPECT_EQ(draw({.set = "Stiefel(5,5)"}, 2).reals, draw({.set = "O(5)"}, 2).reals);
}

/// The least p-value of some moments, where an entry has that many real parts.
double stiefel_moments(const Sample& sample, double parts) {
  const std::size_t last = sample[0].columns() - 1;
  const auto n = static_cast<double>(sample[0].rows());
  const auto k = static_cast<double>(last + 1);
  const double in_one_line = parts / (n * (n * parts + 2));
  const double apart = (1 / n - in_one_line) / (n - 1);
  return std::min({mean_fits(sample, 0, [](const auto& m) { return trace_of(m).real(); }),
                   mean_fits(sample, k / n, [](const auto& m) { return std::norm(trace_of(m)); }),
                   mean_fits(sample, in_one_line,
                             [&](const auto& m) { return std::norm(m(0, 0) * m(0, last)); }),
                   mean_fits(sample, apart, [&](const auto& m) {
                     return std::norm(m(0, 0) * m(last + 1, last));
                   })});
}

TEST(Stiefel, EntriesHaveTheKnownMoments) {
  EXPECT_GT(stiefel_moments(haar_sample("Stiefel(3,2)", 20000), 1), significance);
  EXPECT_GT(stiefel_moments(haar_sample("Stiefel(4,3,C)", 20000), 2), significance);
  EXPECT_GT(stiefel_moments(haar_sample("Stiefel(70,3)", 4000), 1), significance);
  EXPECT_GT(stiefel_moments(haar_sample("Stiefel(70,2,C)", 4000), 2), significance);
  EXPECT_GT(stiefel_moments(complex_matrices(draw({.set = "Stiefel(3,2)", .digits = 17}, 1000)), 1),
            significance);
  EXPECT_LT(stiefel_moments(without_phases<1>(70, 3, 200), 1), significance);
}

AuditReport audited(const std::string& set, const Sample& sample) {
  Batch batch = draw({.set = set}, sample.size());
  auto scalar = batch.reals.begin();
  for (const ComplexMatrix& m : sample) {
    for (const Complex entry : m.entries()) {
      *scalar++ = entry.real();
      if (batch.layout.parts() == 2) *scalar++ = entry.imag();
    }
  }
  return audit({.set = set}, batch);
}

std::string flaw_as(const std::string& set, const Sample& sample) {
  return audited(set, sample).non_member.value_or(NonMember()).reason;
}

TEST(EnsembleAudit, TellsTheThreeEnsemblesApart) {
  for (const char* drawn : {"COE(8)", "CSE(8)"}) {
    const auto tests = audited("CUE(8)", haar_sample(drawn, 200)).tests;
    EXPECT_TRUE(std::any_of(tests.begin(), tests.end(), [](const AuditTest& test) {
      return test.name == "trace moments" && test.p_value < significance;
    })) << drawn;
  }
  for (const char* drawn : {"CUE(8)", "CSE(8)"})
    EXPECT_EQ(flaw_as("COE(8)", haar_sample(drawn, 1)), "is not symmetric");
  for (const char* drawn : {"CUE(8)", "COE(8)", "USp(8)"}) {
    EXPECT_EQ(flaw_as("CSE(8)", haar_sample(drawn, 1)),
              "is not self-dual for the standard symplectic form");
  }
  const Sample antidiagonal = complex_matrices(draw({.set = "CSE(8)", .form = "antidiagonal"}, 1));
  EXPECT_TRUE(flaw_as("CSE(8)", antidiagonal).ends_with("--form antidiagonal)"));
}

TEST(EnsembleAudit, CatchesSymmetricMatricesWithTheSpacingsOfCUE) {
  Sample sample = haar_sample("O(8)", 600);
  const Sample spectra = complex_matrices(draw({.set = "CUE(8)"}, sample.size(), 2));
  for (std::size_t k = 0; k < sample.size(); ++k) {
    const std::vector<Complex> values = eigenvalues(spectra[k]);
    ComplexMatrix diagonal(8, 8);
    for (std::size_t i = 0; i < 8; ++i) diagonal(i, i) = values[i];
    sample[k] = sample[k] * diagonal * sample[k].transposed();
  }
  EXPECT_EQ(audited("COE(8)", sample).verdict, Verdict::not_uniform);
}

TEST(EnsembleAudit, CatchesQRWithoutTheCorrectionOfSigns) {
  Sample unitary = without_phases<2>(8, 8, 300);
  EXPECT_EQ(audited("CUE(8)", unitary).verdict, Verdict::not_uniform);
  for (ComplexMatrix& w : unitary) w = w * w.transposed();
  EXPECT_EQ(audited("COE(8)", unitary).verdict, Verdict::not_uniform);
  EXPECT_EQ(audited("Stiefel(200,3)", without_phases<1>(200, 3, 40)).verdict, Verdict::not_uniform);
  EXPECT_EQ(audited("Stiefel(9,1,C)", without_phases<2>(9, 1, 40)).verdict, Verdict::not_uniform);
}

TEST(EnsembleAudit, NamesColumnsThatAreNotOrthonormal) {
  for (const char* set : {"Stiefel(5,2)", "Stiefel(5,2,C)"}) {
    Sample sample = haar_sample(set, 1);
    sample[0](4, 1) += 1e-6;
    EXPECT_TRUE(flaw_as(set, sample).starts_with("does not have orthonormal columns")) << set;
  }
}

/// Small shapes are the hard ones: a row of two entries looks like one complex number.
TEST(EnsembleAudit, ReadsTallMatricesBackFromEveryFormat) {
  for (const char* shape : {"2,1", "3,2", "4,2"}) {
    for (const char* field : {")", ",C)"}) {
      const Request request{.set = std::string("Stiefel(").append(shape).append(field)};
      for (const std::size_t count : {1, 2}) {
        for (int format = 0; format < static_cast<int>(Format::fplll); ++format) {
          const std::string bytes = written(draw(request, count), static_cast<Format>(format));
          AuditReport report;
          EXPECT_EQ(error_of([&] { report = audit_bytes(request, bytes); }), "no error") << bytes;
          EXPECT_TRUE(report.draws == count && !report.non_member) << report.table() << bytes;
        }
      }
    }
  }
}

TEST(Ensembles, HaveTypedFactories) {
  std::mt19937_64 rng(1);
  const RealMatrix frame = stiefel(5, 2)(rng);
  EXPECT_TRUE(frame.rows() == 5 && frame.columns() == 2);
  EXPECT_LT(unitarity_error(complex_stiefel(5, 2)(rng)), 1e-14);
  EXPECT_LT(unitarity_error(circular_unitary(3)(rng)), 1e-14);
  const ComplexMatrix symmetric = circular_orthogonal(3)(rng);
  EXPECT_EQ(symmetric, symmetric.transposed());
  EXPECT_EQ(circular_symplectic(4)(rng)(0, 2), Complex(0));
}

}  // namespace
}  // namespace matpick::test
