// Every method against brute-force lists.
#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "core/random/bit_source.hpp"
#include "matpick/sets.hpp"
#include "special_linear/brute_force.hpp"

namespace matpick::test {
namespace {

void expect_uniform(const SmallSet& set, const char* method, std::size_t per_element) {
  const auto all = set.all();
  const Request request = set.request(method);
  EXPECT_GT(uniform_on(keys(draw(request, per_element * all.size())), all), significance)
      << request.set << " " << request.norm2 << request.max_entry << " " << method;
}

TEST(SmallSets, PivotRowIsUniformForSizeTwo) {
  for (const SmallSet set : {SmallSet{2, false, 2, 1},
                             {2, false, 3, 1},
                             {2, false, 50, 7},
                             {2, true, 27, 5},
                             {2, false, 10000, 100},
                             {2, false, 0, 1},
                             {2, false, 0, 4},
                             {2, true, 0, 3}}) {
    if (set.norm2 == 10000) {  // Too large for brute force; `list` is checked against its count.
      EXPECT_GT(uniform_on(keys(draw(set.request(), 400000)), keys(listed(set.request()))),
                significance);
    } else {
      expect_uniform(set, "pivot-row", 500);
    }
  }
}

TEST(SmallSets, PivotRowIsUniformForSizesThreeAndFour) {
  expect_uniform({3, false, 3, 1}, "pivot-row", 50);
  expect_uniform({3, true, 4, 1}, "pivot-row", 10);
  expect_uniform({3, false, 10, 3}, "pivot-row", 5);
  expect_uniform({3, false, 0, 1}, "pivot-row", 10);
  expect_uniform({4, false, 4, 1}, "pivot-row", 6);
}

TEST(SmallSets, SparseIsUniform) {
  expect_uniform({2, true, 7, 2}, "sparse", 100);
  expect_uniform({3, false, 6, 2}, "sparse", 10);
  expect_uniform({4, false, 5, 1}, "sparse", 10);
  expect_uniform({5, false, 5, 1}, "auto", 10);
}

TEST(SmallSets, NaiveIsUniform) {
  expect_uniform({2, false, 30, 5}, "naive", 50);
  expect_uniform({2, true, 0, 2}, "naive", 50);
  expect_uniform({3, false, 5, 1}, "naive", 10);
}

TEST(SmallSets, AutoMendsTheSignOfWholeMatricesEvenly) {
  const SmallSet set{3, false, 11, 3};
  ASSERT_EQ(make_sampler(set.request())->plan().method, "naive");
  expect_uniform(set, "auto", 5);
}

TEST(SmallSets, TheChainReachesUniformity) {
  expect_uniform({2, false, 10, 3}, "mcmc", 40);
  expect_uniform({2, true, 0, 2}, "mcmc", 20);
  expect_uniform({3, false, 4, 1}, "mcmc", 10);
  EXPECT_EQ(make_sampler({.set = "SL(3,Z)", .norm = "9", .method = "mcmc"})->plan().guarantee,
            Guarantee::heuristic);
}

TEST(SmallSets, SizeOneEnds) {
  for (const char* method : {"auto", "naive", "mcmc"}) {
    EXPECT_EQ(keys(draw({.set = "SL(1,Z)", .norm = "1e100", .method = method}, 9)),
              std::vector<Key>(9, {1}));
    EXPECT_GT(
        uniform_on(keys(draw({.set = "GL(1,Z)", .norm = "1", .method = method}, 999)), {{1}, {-1}}),
        significance);
  }
}

TEST(SmallSets, TheTestCatchesProductsOfGenerators) {
  const auto all = SmallSet{2, false, 50, 7}.all();
  BitSource source(1, 0);
  std::vector<Key> draws;
  while (draws.size() < 50 * all.size()) {
    Key m = source.bit() ? Key{1, 0, 0, 1} : Key{-1, 0, 0, -1};
    for (int step = 0; step < 9; ++step) {
      const std::int64_t t = static_cast<std::int64_t>(source.below(3)) - 1;
      m = {m[2], m[3], t * m[2] - m[0], t * m[3] - m[1]};
    }
    if (std::inner_product(m.begin(), m.end(), m.begin(), std::int64_t{0}) <= 50)
      draws.push_back(m);
  }
  EXPECT_LT(uniform_on(draws, all), significance);
}

TEST(SmallSets, TheTestCatchesATenthOfOneElementsChanceMoved) {
  const SmallSet set{2, false, 3, 1};
  auto draws = keys(draw(set.request(), 200000));
  const auto all = set.all();
  for (std::size_t k = 0; k < draws.size(); k += 10)
    draws[k] = draws[k] == all[0] ? all[1] : draws[k];
  EXPECT_LT(uniform_on(draws, all), significance);
}

TEST(Enumeration, ListsEqualBruteForce) {
  for (const SmallSet set : {SmallSet{1, true, 5, 2},
                             {2, false, 2, 1},
                             {2, true, 100, 10},
                             {2, false, 0, 5},
                             {3, false, 10, 3},
                             {3, true, 0, 1},
                             {4, false, 5, 1}}) {
    auto found = keys(listed(set.request()));
    std::sort(found.begin(), found.end());
    EXPECT_TRUE(found == set.all()) << set.request().set;
    EXPECT_EQ(count(set.request()), found.size());
  }
}

TEST(Enumeration, CountsMatchThePublishedTables) {
  const auto expect_counts = [](const Request& set, Number Request::*bound,
                                const std::vector<std::pair<int, long>>& table) {
    for (const auto& [value, size] : table) {
      Request request = set;
      request.*bound = std::to_string(value);
      EXPECT_EQ(count(request), size) << request.set << " " << value;
    }
  };
  expect_counts({.set = "SL(2,Z)"}, &Request::norm2,
                {{2, 4}, {3, 20}, {10, 52}, {50, 308}, {100, 580}, {10000, 60260}});
  expect_counts({.set = "SL(2,Z)"}, &Request::max_entry,
                {{1, 20}, {2, 52}, {3, 116}, {4, 180}, {5, 308}});
  expect_counts({.set = "SL(3,Z)"}, &Request::norm2,
                {{3, 24}, {4, 312}, {5, 1464}, {6, 2616}, {10, 16152}, {100, 16337112}});
  expect_counts({.set = "SL(3,Z)"}, &Request::max_entry, {{1, 3480}});
}

TEST(Enumeration, LargeSizesAtTheLeastBound) {
  EXPECT_EQ(count({.set = "GL(40,Z)", .norm2 = "40"}), mpz_class::factorial(40) << 40);
  EXPECT_THROW(count({.set = "GL(30,Z)", .norm2 = "34"}), Error);
}

TEST(Enumeration, LeadingTermsMatchTheCounts) {
  const auto leading = [](const Request& request) { return std::stod(asymptotic_count(request)); };
  EXPECT_NEAR(leading({.set = "SL(3,Z)", .norm = "1"}), 16.4212, 1e-4);
  EXPECT_NEAR(leading({.set = "SL(4,Z)", .norm = "1"}), 6.158, 1e-3);
  for (const Request& request :
       {Request{.set = "SL(2,Z)", .norm = "3000"}, {.set = "GL(2,Z)", .max_entry = "2000"}}) {
    EXPECT_NEAR(count(request).get_d() / leading(request), 1, 2e-3);
  }
}

TEST(Refusals, NameTheCauseAndAWayOut) {
  const auto has = [](const std::string& text, const char* part) {
    return text.find(part) != std::string::npos;
  };
  EXPECT_PRED2(has, refusal({.set = "SL(2,Z)", .norm = "1"}), "sqrt(2)");
  EXPECT_PRED2(has, refusal({.set = "GL(3,Z)", .max_entry = "0.9"}), "--max-entry 1");
  EXPECT_PRED2(has, refusal({.set = "SL(40,Z)", .norm = "1e6"}), "--method completion");
  EXPECT_PRED2(has, refusal({.set = "GL(2000,Z)", .max_entry = "99"}), "min-entropy");
  EXPECT_PRED2(has, refusal({.set = "SL(316,Z)", .norm2 = "1000"}), "--force");
  EXPECT_PRED2(has, refusal({.set = "SL(12,Z)", .norm2 = "12", .method = "pivot-row"}), "--force");
  EXPECT_PRED2(has, refusal({.set = "SL(900,Z)", .norm = "1e6"}), "years");
  EXPECT_PRED2(has, refusal({.set = "SL(2,Z)", .norm = "1e9", .method = "naive"}), "--force");
  EXPECT_PRED2(has, refusal({.set = "SL(2,Z)", .norm = "1e1000001"}), "limit");
  EXPECT_PRED2(has, error_of([] { count({.set = "SL(3,Z)", .norm = "1e6"}); }), "--asymptotic");
  EXPECT_PRED2(has, error_of([] { count({.set = "SL(4,Z)", .norm = "15"}); }), "--asymptotic");
}

}  // namespace
}  // namespace matpick::test
