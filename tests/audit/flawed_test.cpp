// Non-members are named, and each test catches the flaw that it is there for.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "matpick/audit.hpp"
#include "support/programs.hpp"
#include "support/sampling.hpp"

namespace matpick {
namespace {

void expect_non_member(const Request& request, const std::string& text, const std::string& reason) {
  const AuditReport report = audit_bytes(request, text, "f");
  ASSERT_TRUE(report.non_member) << report.table();
  const NonMember non_member = report.non_member.value_or(NonMember());
  EXPECT_FALSE(report.consistent);
  EXPECT_EQ(non_member.number, 2U) << report.table();
  EXPECT_EQ(non_member.place, "f, line 2");
  EXPECT_EQ(non_member.reason.substr(0, reason.size()), reason);
}

TEST(AuditFlawed, TheFirstNonMemberIsNamed) {
  const Request modular{.set = "SL(2,Z)", .norm = "1e30"};
  expect_non_member(modular, "1,0,0,1\n0,1,1,0\n2,0,0,2", "has determinant -1");
  expect_non_member({.set = "Hecke(5)", .norm = "9"}, "1 0 0 1\n1e999999999999 0 0 1",
                    "is far past");
  // In doubles this has determinant 1, and the next is on the bound.
  expect_non_member(modular, "1,0,0,1\n1,0,0,1.00000000000000000001", "has the entry");
  expect_non_member(modular, "1,999999999999999999999999999999,0,1\n1,1e30,0,1", "has the squared");
  expect_non_member({.set = "Z^2", .max_entry = "3"}, "3 -3\n0 -4",
                    "has an entry of absolute value 4");
  expect_non_member({.set = "Gamma1(4)", .norm = "9"}, "1,1,4,5\n-1,0,0,-1", "does not satisfy");
  expect_non_member({.set = "Sp(4,Z)", .norm = "9"},
                    "[1,0,1,0;0,1,0,0;0,0,1,0;0,0,0,1]\n[1,1,0,0;0,1,0,0;0,0,1,0;0,0,0,1]",
                    "does not keep the standard");
  expect_non_member({.set = "Bianchi(1)", .norm = "9"}, "[i,0;0,-i]\n[i,0;0,i]",
                    "does not have det");
  expect_non_member({.set = "Bianchi(1)", .norm = "9"}, "[1,i;0,1]\n[1,i/2;0,1]", "has the entry");
  expect_non_member({.set = "Hecke(4)", .norm = "9"}, "1,sqrt(2),0,1\n1,1,0,1",
                    "is not in the group");
  expect_non_member({.set = "Hecke(4)", .norm = "2"}, "1,sqrt(2),0,1\n1,sqrt(8),0,1",
                    "has the norm");
  expect_non_member({.set = "SL(2,4)"}, "2,0,0,3\n2,0,0,2", "does not have determinant 1");
  expect_non_member({.set = "GL(2,5)"}, "2,0,0,4\n5,1,1,0", "has an entry outside");
  expect_non_member({.generators_text = "[[1,1],[0,1]]", .field = "5"}, "1,3,0,1\n1,0,1,1",
                    "is not a product");
  expect_non_member({.set = "S(3)"}, "2 0 1\n0 0 1", "takes two points to one");
  expect_non_member({.set = "SO(2,Z)"}, "0,1,-1,0\n0,1,1,0", "has determinant -1");
  expect_non_member({.set = "O(2,Q)", .denominator = "12"},
                    "3/5,4/5,4/5,-3/5\n5/13,12/13,12/13,-5/13", "has the denominator 13");
  expect_non_member({.set = "O(2)"}, "0.6,0.8,0.8,-0.6\n0.600001000000,0.8,0.8,-0.6",
                    "is not orth");
  expect_non_member({.set = "SU(2)"}, "[i,0;0,-i]\n[i,0;0,i]", "does not have determinant 1");
  expect_non_member({.set = "USp(2)"}, "[i,0;0,-i]\n[i,0;0,i]", "does not keep");
  expect_non_member({.set = "SL(2,R)", .norm = "9"}, "2,0,0,0.5\n2,0,0,0.50010000",
                    "has determinant");
  expect_non_member({.set = "R^2", .norm = "1"}, "0.6 0.8\n0.6 0.80001000", "has the norm");
  expect_non_member({.set = "H2", .radius = "1"}, "0 2.71828\n0 2.71900", "is at distance");
}

/// Thins a fair sample: of the draws that `disliked` picks out, all but every `kept`th are lost.
template <typename Disliked>
Batch thinned(const Request& request, std::size_t count, std::size_t kept,
              const Disliked& disliked) {
  Batch batch = test::draw(request, count);
  const std::size_t scalars = batch.layout.scalars();
  std::size_t used = 0;
  std::vector<double> x(scalars);
  for (std::size_t k = 0; k < count; ++k) {
    for (std::size_t s = 0; s < scalars; ++s) x[s] = batch.real(k, s);
    if (disliked(x) && k % kept != 0) continue;
    for (std::size_t s = 0; s < scalars; ++s) {
      if (!batch.integers.empty())
        batch.integers[used * scalars + s] = batch.integers[k * scalars + s];
      if (!batch.reals.empty()) batch.reals[used * scalars + s] = batch.reals[k * scalars + s];
    }
    ++used;
  }
  batch.resize(used);
  return batch;
}

void expect_caught(const Request& request, const Batch& batch, const std::string& name) {
  const AuditReport report = audit(request, batch);
  const auto test = std::find_if(report.tests.begin(), report.tests.end(),
                                 [&](const AuditTest& t) { return t.name == name; });
  ASSERT_NE(test, report.tests.end()) << report.table();
  EXPECT_LT(test->corrected_p_value, test::significance) << name << "\n" << report.table();
  EXPECT_FALSE(report.consistent);
}

template <typename Disliked>
void expect_thinning_caught(const Request& request, const std::string& name,
                            const Disliked& disliked) {
  expect_caught(request, thinned(request, 5000, 3, disliked), name);
}

using Entries = std::vector<double>;

TEST(AuditFlawed, EachTestCatchesItsFlaw) {
  const auto norm = [](const Entries& x) {
    return std::sqrt(std::inner_product(x.begin(), x.end(), x.begin(), 0.0));
  };
  const Request large{.set = "SL(2,Z)", .norm = "1e6"};
  expect_thinning_caught({.set = "SL(2,3)"}, "chi-square over the whole set",
                         [](const Entries& x) { return x[1] == 0 && x[2] == 0; });
  expect_thinning_caught(large, "radial law", [&](const Entries& x) { return norm(x) > 9e5; });
  expect_thinning_caught({.set = "SL(2,Z)", .norm = "100"}, "radial law",
                         [&](const Entries& x) { return norm(x) > 90; });
  expect_thinning_caught(large, "residues modulo 3",
                         [](const Entries& x) { return std::fmod(x[2], 3) == 0; });
  expect_thinning_caught(large, "changing signs", [](const Entries& x) { return x[1] < 0; });
  expect_thinning_caught(large, "transposing",
                         [](const Entries& x) { return std::abs(x[1]) < std::abs(x[2]); });
  expect_thinning_caught({.set = "SL(3,Z)", .norm = "1e4"}, "singular values",
                         [&](const Entries& x) {
                           return std::abs(x[0] * x[4] - x[1] * x[3]) > 0.1 * norm(x) * norm(x);
                         });
  expect_thinning_caught({.set = "O(4)"}, "trace moments", [](const Entries& x) {
    return std::abs(x[0] + x[5] + x[10] + x[15]) > 1;
  });
  expect_thinning_caught({.set = "H2", .radius = "2"}, "angle",
                         [](const Entries& x) { return x[0] > 0; });
  expect_thinning_caught({.set = "S(20)"}, "image of the first point",
                         [](const Entries& x) { return x[0] < 3; });
  expect_thinning_caught({.set = "GL(4,2)"}, "rank of the corner",
                         [](const Entries& x) { return x[0] * x[5] == x[1] * x[4]; });
}

TEST(AuditFlawed, OneRepeatInAHugeSetIsCaught) {
  const Request request{.set = "SL(3,Z)", .norm = "1e6"};
  Batch batch = test::draw(request, 200);
  std::copy_n(batch.integers.begin(), 9, batch.integers.end() - 9);
  expect_caught(request, batch, "repeats");
}

TEST(AuditFlawed, AMissingComponentIsCaught) {
  expect_caught({.set = "O(2)"}, test::draw({.set = "SO(2)"}, 100), "sign of the determinant");
  expect_caught({.set = "U(3)"}, test::draw({.set = "SU(3)"}, 100), "phase of the determinant");
  expect_caught({.set = "GL(3,5)"}, test::draw({.set = "SL(3,5)"}, 100), "determinant");
  expect_caught({.set = "Gamma0(7)", .norm = "1e6"},
                test::draw({.set = "Gamma1(7)", .norm = "1e6"}, 100), "diagonal modulo the level");
}

TEST(AuditCommand, ExitsWithItsVerdict) {
  const test::Scratch scratch;
  const std::string sample = "matpick sample 'SL(2,Z)' --norm 1e5 -n 300 --seed 1 | matpick audit ";
  EXPECT_EQ(scratch.shell(sample + "'SL(2,Z)' - --norm 1e5").status, 0);
  const test::Outcome wider = scratch.shell(sample + "'SL(2,Z)' - --norm 2e5 --svg a.svg");
  EXPECT_EQ(wider.status, 1);
  EXPECT_NE(wider.out.find("NOT uniform"), std::string::npos);
  EXPECT_TRUE(scratch.read("a.svg").starts_with("<svg"));
  scratch.write("gens", "[[1,1],[0,1]] [[0,-1],[1,0]]");
  EXPECT_EQ(scratch.shell(sample + "--generators gens - --norm 1e5").status, 0);
  for (const char* wrong : {"'SL(3,Z)' - --norm 1e5", "'SL(2,Z)' -", "'SL(2,7)' /dev/null"}) {
    const test::Outcome outcome = scratch.shell(sample + wrong);
    EXPECT_EQ(outcome.status, 2) << wrong;
    EXPECT_EQ(outcome.out, "");
  }
}

}  // namespace
}  // namespace matpick
