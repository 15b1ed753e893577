// Kernels of maps to Z, against a search of words that uses none of the geometry.
#include <gtest/gtest.h>

#include <algorithm>
#include <complex>
#include <map>
#include <numbers>
#include <random>

#include "lorentz/groups.hpp"
#include "matpick/audit.hpp"
#include "matpick/discrete_groups.hpp"
#include "matpick/sampler.hpp"
#include "matpick/sets.hpp"

#define EXPECT_MENTIONS(text, part) EXPECT_PRED_FORMAT2(testing::IsSubstring, part, text)

namespace matpick::test {
namespace {

using Complex = std::complex<double>;
using Entries = std::array<Complex, 4>;

constexpr const char* knot = "[[[1,1],[0,1]], [[1,0],[(1+sqrt(-3))/2,1]]]";

Entries operator*(const Entries& a, const Entries& b) {
  return {a[0] * b[0] + a[1] * b[2], a[0] * b[1] + a[1] * b[3], a[2] * b[0] + a[3] * b[2],
          a[2] * b[1] + a[3] * b[3]};
}

double size_of(const Entries& a) {
  return std::norm(a[0]) + std::norm(a[1]) + std::norm(a[2]) + std::norm(a[3]);
}

Key key_up_to_sign(const Entries& a) {
  Key key;
  for (const Complex& z : a) {
    for (const double x : {z.real(), z.imag()})
      key.push_back(std::llround(x * 100 * std::numbers::e));
  }
  Key other = key;
  for (std::int64_t& x : other) x = -x;
  return std::max(key, other);
}

struct Element {
  Entries matrix;
  long level;
};

struct Case {
  Request request;
  std::vector<Element> generators;
  long norm;      // For samples.
  long far_norm;  // For reductions.

  [[nodiscard]] Request within(long bound) const {
    Request result = request;
    result.norm = bound;
    return result;
  }

  /// The whole group's elements within the bound, with their levels.
  [[nodiscard]] std::vector<Element> search(long bound) const {
    std::vector<Element> letters = generators;
    for (const auto& [g, level] : generators)
      letters.push_back({{g[3], -g[1], -g[2], g[0]}, -level});
    const auto limit = static_cast<double>(bound * bound) + 1e-6;
    std::vector<Element> queue = {{{1, 0, 0, 1}, 0}};
    std::set<Key> seen = {key_up_to_sign(queue[0].matrix)};
    for (std::size_t k = 0; k < queue.size(); ++k) {
      for (const Element& letter : letters) {
        const Element g{queue[k].matrix * letter.matrix, queue[k].level + letter.level};
        if (size_of(g.matrix) < 2 * limit + 30 && seen.insert(key_up_to_sign(g.matrix)).second)
          queue.push_back(g);
      }
    }
    std::erase_if(queue, [&](const Element& g) { return size_of(g.matrix) > limit; });
    return queue;
  }

  [[nodiscard]] std::vector<Key> kernel() const {
    std::vector<Key> result;
    for (const Element& g : search(norm)) {
      if (g.level == 0) result.push_back(key_up_to_sign(g.matrix));
    }
    std::ranges::sort(result);
    return result;
  }
};

Case knot_case() {
  return {{.generators_text = knot, .kernel = "1,1"},
          {{{1, 1, 0, 1}, 1}, {{1, 0, {0.5, std::sqrt(0.75)}, 1}, 1}},
          5,
          9};
}

/// Cusps of each rank, with and without levels; no cusp; torsion; and infinite covolume.
std::vector<Case> cases() {
  const double root = std::numbers::sqrt2;
  const double cosh = std::sqrt(1.5);
  return {
      knot_case(),
      {{.set = "Hecke(inf)", .kernel = "0,-3"}, {{{0, -1, 1, 0}, 0}, {{1, 2, 0, 1}, -3}}, 20, 60},
      {{.generators_text = "[[[1,1],[1,2]], [[1,-1],[-1,2]]]", .kernel = "[2, 1]"},
       {{{1, 1, 1, 2}, 2}, {{1, -1, -1, 2}, 1}},
       30,
       100},
      {{.generators_text = "[[[1+sqrt(2),0],[0,sqrt(2)-1]], "
                           "[[sqrt(3/2),sqrt(1/2)],[sqrt(1/2),sqrt(3/2)]]]",
        .kernel = "0,1"},
       {{{root + 1, 0, 0, root - 1}, 0}, {{cosh, 1 / root, 1 / root, cosh}, 1}},
       15,
       70},
      {{.generators_text = "[[[1,3],[0,1]], [[1,0],[3,1]]]", .kernel = "1,2"},
       {{{1, 3, 0, 1}, 1}, {{1, 0, 3, 1}, 2}},
       300,
       300},
  };
}

/// A free group, whose first generator reverses orientation.
Matrices with_a_glide() { return {berggren()[1], berggren()[0] * berggren()[0]}; }

std::vector<Key> keys_up_to_sign(const Batch& batch) {
  const std::size_t parts = batch.layout.parts();
  const auto scalar = [&](std::size_t k) {
    return batch.reals.empty() ? static_cast<double>(batch.integers[k]) : batch.reals[k];
  };
  std::vector<Key> result;
  for (std::size_t k = 0; k < batch.count; ++k) {
    Entries a;
    for (std::size_t i = 0; i < 4; ++i) {
      const std::size_t place = parts * (4 * k + i);
      a[i] = {scalar(place), parts == 2 ? scalar(place + 1) : 0};
    }
    result.push_back(key_up_to_sign(a));
  }
  return result;
}

mpz_class exponent_sum(const Word& word, const std::vector<long>& levels) {
  mpz_class sum;
  for (const Letter& letter : word) sum += letter.exponent * levels[letter.generator - 1];
  return sum;
}

Entries frame_of(const HyperbolicPoint& point) {
  const double root = std::sqrt(point.height);
  return {root, point.z / root, 0, 1 / root};
}

HyperbolicPoint point_of(const Entries& g) {
  const double height = 1 / (std::norm(g[2]) + std::norm(g[3]));
  return {(g[0] * std::conj(g[2]) + g[1] * std::conj(g[3])) * height, height};
}

}  // namespace

TEST(Kernel, ListsCountsAndDrawsWhatASearchOfWordsFinds) {
  for (const Case& group : cases()) {
    SCOPED_TRACE(group.request.kernel);
    const std::vector<Key> all = group.kernel();
    const Request request = group.within(group.norm);
    EXPECT_EQ(count(request), all.size());
    std::vector<Key> found = keys_up_to_sign(listed(request));
    std::ranges::sort(found);
    EXPECT_TRUE(found == all);
    EXPECT_GT(uniform_on(keys_up_to_sign(draw(request, 10 * all.size())), all), significance);
  }
  EXPECT_EQ(count(knot_case().within(5)), 93);
  EXPECT_EQ(count(knot_case().within(7)), 285);
}

TEST(Kernel, IsUniformByEveryMethodAndABiasIsCaught) {
  const Case thin = cases().back();
  const std::vector<Key> all = thin.kernel();
  for (const std::string method : {"descent", "listing"}) {
    Request request = thin.within(thin.norm);
    request.method = method;
    EXPECT_GT(uniform_on(keys_up_to_sign(draw(request, 20 * all.size())), all), significance);
  }
  Request request = knot_case().within(5);
  request.method = "rivin";
  request.epsilon = "0.1";
  EXPECT_GT(uniform_on(keys_up_to_sign(draw(request, 500)), knot_case().kernel()), significance);

  // A sampler that mends the level of a uniform element with a power of the first generator.
  std::vector<Key> mended;
  for (const auto& [g, level] : knot_case().search(5)) {
    const Entries in_kernel = g * Entries{1, static_cast<double>(-level), 0, 1};
    if (size_of(in_kernel) < 25.001) mended.insert(mended.end(), 4, key_up_to_sign(in_kernel));
  }
  EXPECT_LT(uniform_on(mended, knot_case().kernel()), significance);
}

TEST(Kernel, DrawsFarElementsWhoseWordsMapToZero) {
  // The decimals are refined, which builds another domain.
  for (const char* text : {knot, "[[[1,1],[0,1]], [[1,0],[0.5+0.8660254037844386*i,1]]]"}) {
    Request request{.norm = "1e30", .generators_text = text, .words = true, .kernel = "1,1"};
    const Batch batch = draw(request, 3);
    for (const Word& word : batch.words) {
      EXPECT_GT(word.size(), 20);
      EXPECT_EQ(exponent_sum(word, {1, 1}), 0);
    }
  }
}

TEST(Kernel, PlansWithAboutTheTrueShare) {
  for (const Case& group : cases()) {
    SCOPED_TRACE(group.request.kernel);
    Request request = group.within(100'000);
    const double kernel_trials = plan_of(request).log10_trials;
    request.kernel = "";
    request.words = true;
    const double share = std::pow(10.0, plan_of(request).log10_trials - kernel_trials);
    double kept = 0;
    for (const Word& word : draw(request, 1500).words)
      kept += exponent_sum(word, {group.generators[0].level, group.generators[1].level}) == 0;
    EXPECT_LT(std::abs(std::log(kept / 1500 / share)), std::log(2.5)) << kept << " " << share;
  }
  // Of the 1e30 powers of a translation, the kernel holds one.
  const Request powers{.norm = "1e30", .generators_text = "[[[1,1],[0,1]]]", .kernel = "1"};
  EXPECT_GT(plan_of(powers).log10_trials, 29);
}

// The images of g·h under the kernel are the g′·h with g′ of the level of g.
TEST(Kernel, ReducesAPointToItsNearestImage) {
  std::mt19937 random(1);
  const auto small = [&] { return static_cast<double>(random() % 1001) / 2000 - 0.25; };
  for (const Case& group : cases()) {
    SCOPED_TRACE(group.request.kernel);
    const DiscreteGroup<ComplexMatrix> kernel{group.request};
    const bool is_plane = group.request.generators_text != knot;
    const HyperbolicPoint base =
        domain(DiscreteGroup<ComplexMatrix>{
                   {.set = group.request.set, .generators_text = group.request.generators_text}})
            .base_point;
    const Entries to_base = frame_of({-base.z / base.height, 1 / base.height});
    const std::vector<Element> ball = group.search(group.far_norm);
    std::map<long, Element> by_level;
    for (const Element& g : ball) {
      if (3 * size_of(g.matrix) < std::pow(group.far_norm, 2)) by_level[g.level] = g;
    }
    ASSERT_GE(by_level.size(), 9);
    for (std::size_t k = 0; const auto& [level, g] : by_level) {
      if (k++ % (1 + by_level.size() / 12) != 0) continue;
      const Entries h = frame_of({{small(), is_plane ? 0 : small()}, 1 + small()});
      Element best = g;
      const auto distance = [&](const Element& a) { return size_of(to_base * a.matrix * h); };
      for (const Element& other : ball) {
        if (other.level == level && distance(other) < distance(best)) best = other;
      }
      const auto result = reduce(kernel, point_of(g.matrix * h));
      EXPECT_NEAR(size_of(to_base * frame_of(result.point)) / distance(best), 1, 1e-9) << level;
      EXPECT_EQ(result.inside(), distance(best) == distance(g));
      EXPECT_EQ(exponent_sum(result.word, {group.generators[0].level, group.generators[1].level}),
                0);
      EXPECT_TRUE(reduce(kernel, point_of(best.matrix * h)).inside());
    }
  }
}

TEST(Kernel, DecidesPointsOnFacesDeepInCuspsAndFarAway) {
  const auto is_inside = [](const Request& group, const std::string& point) {
    return reduce(group, point).find("\"inside\": true") != std::string::npos;
  };
  // The knot's kernel takes j to j + √3·i.
  const Request fibre = knot_case().request;
  EXPECT_TRUE(is_inside(fibre, "j"));
  EXPECT_TRUE(is_inside(fibre, "40+1e30*j"));
  EXPECT_TRUE(is_inside(fibre, "3+sqrt(3)/2*i+100*j"));
  EXPECT_FALSE(is_inside(fibre, "3+(sqrt(3)/2+1e-40)*i+100*j"));
  EXPECT_FALSE(is_inside(fibre, "3+2*i+1e30*j"));
  EXPECT_FALSE(is_inside(fibre, "1/pi+1e-30*j"));
  for (const Case& group : {cases()[2], cases()[3]})
    EXPECT_FALSE(is_inside(group.request, "1/pi+1e-100*i"));
}

TEST(Kernel, AuditDecidesTheLevelAndCatchesABias) {
  for (const Request& request :
       {knot_case().within(100), Request{.set = "Bianchi(2)", .norm = "100", .kernel = "0,0,1"},
        request_for(with_a_glide(), "1e4")}) {
    SCOPED_TRACE(request.set);
    Request kernel = request;
    if (kernel.as_given) kernel.kernel = "1,-1";
    EXPECT_TRUE(audit(kernel, draw(kernel, 300)).consistent);

    Request other = kernel;
    other.kernel = "";
    const AuditReport report = audit(kernel, draw(other, 30));
    ASSERT_TRUE(report.non_member);
    EXPECT_MENTIONS(report.non_member->reason, "is not in the kernel, as it maps to ");

    other = kernel;
    other.norm = kernel.norm + "/2";
    EXPECT_FALSE(audit(kernel, draw(other, 300)).consistent);
  }
}

TEST(Kernel, ServesGeneratorsAsTheyAreGiven) {
  Request request = request_for(with_a_glide(), "3000");
  request.words = true;
  const Batch whole = listed(request);
  std::vector<Key> all;
  for (std::size_t k = 0; k < whole.count; ++k) {
    if (exponent_sum(whole.words[k], {1, -1}) == 0) all.push_back(key_of(sample_at(whole, k)));
  }
  request.kernel = "1,-1";
  EXPECT_TRUE(matrix_keys(listed(request)) == all);
  EXPECT_GT(uniform_on(matrix_keys(draw(request, 10 * all.size())), all), significance);
}

TEST(Kernel, RefusesWithTheCause) {
  const auto refusal_of = [](const char* levels, const char* text = knot) {
    return refusal({.norm = "10", .generators_text = text, .kernel = levels});
  };
  EXPECT_MENTIONS(refusal_of("1,2"), "breaks the relation g");
  EXPECT_MENTIONS(refusal_of("1,2"), "is a multiple of 1,1");
  EXPECT_MENTIONS(refusal_of("1"), "the group has 2");
  EXPECT_MENTIONS(refusal_of("1,"), "takes integers");
  EXPECT_MENTIONS(refusal_of("1,1/2"), "takes integers");
  EXPECT_MENTIONS(refusal_of("1e19,1e19"), "takes integers");
  // A repeated generator, the identity, and a reflection.
  EXPECT_MENTIONS(refusal_of("1,2", "[[[1,1],[0,1]], [[1,1],[0,1]]]"), "breaks the relation");
  EXPECT_MENTIONS(refusal_of("1,1", "[[[1,1],[0,1]], [[1,0],[0,1]]]"), "breaks the relation g2");
  EXPECT_MENTIONS(refusal_of("1,0", "[[[1,1],[0,1]], [[-1,0],[0,1]]]"), "breaks the relation");
  for (const char* set : {"Hecke(5)", "Triangle(2,3,7)", "SL(2,Z)"})
    EXPECT_MENTIONS(refusal({.set = set, .norm = "10", .kernel = "0,1"}), "the only map");
  EXPECT_MENTIONS(refusal({.set = "SL(3,Z)", .norm = "10", .kernel = "1"}), "not take --kernel");
  EXPECT_MENTIONS(refusal({.method = "walk", .generators_text = knot, .steps = 9, .kernel = "1,1"}),
                  "the kernel in the group of these generators has no method");
  EXPECT_MENTIONS(refusal_of("1,1", "[[[1,1],[0,1]], [[1,0],[1,1]]]"), "breaks the relation");
  EXPECT_MENTIONS(error_of([] { domain(knot_case().request, false); }), "infinitely many faces");
  EXPECT_MENTIONS(error_of([] { domain(DiscreteGroup<ComplexMatrix>{knot_case().request}); }),
                  "infinitely many faces");
}

}  // namespace matpick::test
