// Non-members are named, and each test catches the flaw that it is there for.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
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
  EXPECT_TRUE(report.verdict == Verdict::not_a_member && report.stranger && !report.consistent);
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

TEST(AuditFlawed, AnEntryOutsideTheRingIsQuotedAsItWasGiven) {
  const auto quoted = [](const Request& request, const char* text) {
    return audit_bytes(request, text).non_member.value_or(NonMember()).text;
  };
  EXPECT_EQ(quoted({.set = "O(2)"}, "1,0,nan,1"), "[[1,0],[NaN,1]]");
  EXPECT_EQ(quoted({.set = "O(2)"}, "inf,0,-inf,1"), "[[inf,0],[-inf,1]]");
  EXPECT_EQ(quoted({.set = "O(2)"}, "[1,0;0,sqrt(-2)]"), "[[1,0],[0,sqrt(-2)]]");
  EXPECT_EQ(quoted({.set = "SL(2,Z)", .norm = "9"}, "[1/2,sqrt(2);0,2]"), "[[1/2,sqrt(2)],[0,2]]");
  EXPECT_EQ(quoted({.set = "Bianchi(1)", .norm = "9"}, "[1,i/2;0,1]"),
            "[[[1,0],i/2],[[0,0],[1,0]]]");
  EXPECT_EQ(quoted({.set = "S(3)"}, "(1,2)(2,3)"), "(1,2)(2,3)");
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
  EXPECT_TRUE(report.verdict == Verdict::not_uniform && !report.consistent);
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

/// The draws of a fair sample that `liked` picks out.
template <typename Liked>
Batch selected(const Request& request, std::size_t count, const Liked& liked) {
  return thinned(request, count, count, [&](const Entries& x) { return !liked(x); });
}

TEST(AuditFlawed, BiasesOfTheSpectrumAreCaught) {
  const Request large{.set = "SL(2,Z)", .norm = "1e6"};
  const Batch long_traces = selected(large, 1000, [](const Entries& x) {
    return std::abs(x[0] + x[3]) > 0.9 * std::hypot(std::hypot(x[0], x[1]), x[2], x[3]);
  });
  for (const char* name : {"trace", "spectrum", "joint law of rows and columns"})
    expect_caught(large, long_traces, name);
  // This bias has all the symmetries of the set.
  expect_caught(large,
                selected(large, 1000,
                         [](const Entries& x) {
                           return std::cos(4 * std::atan2(x[1] + x[2], x[0] - x[3])) > 0;
                         }),
                "joint law of rows and columns");
  const Request three{.set = "SL(3,Z)", .max_entry = "1000"};
  expect_caught(three,
                selected(three, 1000,
                         [](const Entries& x) {
                           return x[0] * x[4] + x[0] * x[8] + x[4] * x[8] <
                                  x[1] * x[3] + x[2] * x[6] + x[5] * x[7];
                         }),
                "spectrum");
  const Request symplectic{.set = "Sp(4,Z)", .norm = "1e4"};
  expect_caught(
      symplectic,
      selected(symplectic, 600,
               [](const Entries& x) { return std::abs(x[0] + x[5] + x[10] + x[15]) < 3000; }),
      "trace");
  expect_caught({.set = "Sp(2,7)"},
                selected({.set = "SL(2,7)"}, 600,
                         [](const Entries& x) { return std::fmod(x[0] + x[3], 7) != 2; }),
                "eigenvalue 1");
}

TEST(AuditFlawed, CongruenceSubgroupsAreCaught) {
  const char* name = "residues modulo 7 to 53";
  const Request modular{.set = "SL(2,Z)", .norm = "1e6"};
  for (const char* subgroup : {"Gamma0(7)", "Gamma0(53)"}) {
    expect_caught(modular, test::draw({.set = subgroup, .norm = "1e6"}, 100), name);
  }
  expect_caught({.set = "Gamma0(7)", .norm = "1e6"},
                test::draw({.set = "Gamma0(49)", .norm = "1e6"}, 100), name);
  // A conjugate of Gamma0(11): the matrices that keep the line through (1, 2).
  expect_caught(modular,
                selected(modular, 4000,
                         [](const Entries& x) {
                           return std::fmod(x[2] + 2 * x[3] - 2 * x[0] - 4 * x[1], 11) == 0;
                         }),
                name);
  const Request three{.set = "SL(3,Z)", .norm = "1e5"};
  expect_caught(three,
                selected(three, 1000, [](const Entries& x) { return std::fmod(x[6], 13) == 0; }),
                name);
  const Request gaussian{.set = "Bianchi(1)", .norm = "1e4"};
  expect_caught(gaussian,
                selected(gaussian, 1000,
                         [](const Entries& x) { return std::fmod(x[4] + 5 * x[5], 13) == 0; }),
                name);
}

TEST(AuditFlawed, SubgroupsOfAGroupFromGeneratorsAreCaught) {
  expect_caught({.norm = "1e4", .generators_text = "[[1,1],[0,1]] [[0,-1],[1,0]]"},
                test::draw({.set = "Gamma0(7)", .norm = "1e4"}, 100), "small quotients");

  // The kernel of a map from the figure-eight group onto Z/10.
  Request knot{.norm = "100", .generators_text = "[[[1,1],[0,1]], [[1,0],[(-1+sqrt(-3))/2,1]]]"};
  knot.digits = 30;
  knot.words = true;
  Batch batch = test::draw(knot, 600);
  std::size_t used = 0;
  for (std::size_t k = 0; k < batch.count; ++k) {
    mpz_class sum = 0;  // The generators are conjugate to each other's inverses.
    for (const Letter& letter : batch.words[k])
      sum += letter.generator == 1 ? letter.exponent : -letter.exponent;
    if (sum % 10 != 0) continue;
    for (std::size_t s = 0; s < 8; ++s) batch.decimals[8 * used + s] = batch.decimals[8 * k + s];
    ++used;
  }
  batch.resize(used);
  knot.words = false;
  expect_caught(knot, batch, "abelianisation");

  const Request general{.generators_text = "[[1,1],[0,1]] [[1,0],[1,1]] [[2,0],[0,1]]",
                        .field = "101"};
  expect_caught(general, test::draw({.set = "SL(2,101)"}, 100), "determinant");
  // The permutation matrices of size 8 over GF(2), of which only the even ones are drawn.
  const auto matrix_of = [](const auto& images) {
    std::string text;
    for (const auto image : images) {
      for (int j = 0; j < 8; ++j) text += j == image ? "1 " : "0 ";
      text += '\n';
    }
    return text + '\n';
  };
  const Request permutations{.generators_text = matrix_of(std::array{1, 0, 2, 3, 4, 5, 6, 7}) +
                                                matrix_of(std::array{1, 2, 3, 4, 5, 6, 7, 0}),
                             .field = "2"};
  std::string all;
  std::string even;
  for (const test::Key& images : test::keys(test::draw({.set = "S(8)"}, 200))) {
    int inversions = 0;
    for (int pair = 0; pair < 64; ++pair)
      inversions += pair / 8 < pair % 8 && images[pair / 8] > images[pair % 8] ? 1 : 0;
    all += matrix_of(images);
    even += inversions % 2 == 0 ? matrix_of(images) : "";
  }
  EXPECT_TRUE(audit_bytes(permutations, all).consistent);
  const AuditTest last = audit_bytes(permutations, even).tests.back();
  EXPECT_EQ(last.name, "abelianisation");
  EXPECT_LT(last.corrected_p_value, test::significance);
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
  const test::Outcome few =
      scratch.shell("echo 2 1 1 1 | matpick audit 'SL(2,Z)' - --norm 3 --json");
  EXPECT_EQ(few.status, 3);
  EXPECT_NE(few.out.find(R"("verdict": "inconclusive", "consistent": false)"), std::string::npos);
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
