// Fair samples pass, for every set and through every format.
#include <gtest/gtest.h>

#include <set>

#include "audit/summary.hpp"
#include "catalog/catalog.hpp"
#include "matpick/audit.hpp"
#include "matpick/output.hpp"
#include "matpick/sets.hpp"
#include "support/programs.hpp"
#include "support/sampling.hpp"

namespace matpick {
namespace {

constexpr const char* figure_eight = "[[[1,1],[0,1]], [[1,0],[(-1+sqrt(-3))/2,1]]]";

const std::vector<Request> audited_sets = {
    {.set = "SL(1,Z)", .norm = "1"},
    {.set = "SL(2,Z)", .norm2 = "10"},
    {.set = "SL(3,Z)", .norm = "1e30"},
    {.set = "SL(3,Z)", .max_entry = "3"},
    {.set = "GL(2,Z)", .norm = "1e4"},
    {.set = "PSL(2,Z)", .norm = "1e4"},
    {.set = "Mat(3,Z)", .max_entry = "9", .det = "-12"},
    {.set = "Sp(4,Z)", .max_entry = "9"},
    {.set = "Sp(4,Z)", .norm = "1e4"},
    {.set = "Gamma0(6)", .norm = "1e6"},
    {.set = "Sp(4,Z)", .norm = "30", .form = "antidiagonal"},
    {.set = "Gamma1(5)", .norm = "1e6"},
    {.set = "Gamma(3)", .norm = "30"},
    {.set = "MCG(1)", .radius = "9"},
    {.set = "Z^1", .norm = "1e9"},
    {.set = "Z^4", .max_entry = "100"},
    {.set = "Mat(2,Z)", .norm = "1e6"},
    {.set = "R^3", .norm = "1e400"},
    {.set = "SL(2,R)", .norm = "2"},
    {.set = "SL(3,R)", .norm = "1000", .digits = 30},
    {.set = "Sp(4,R)", .norm = "3"},
    {.set = "H2", .radius = "1000"},
    {.set = "H3", .radius = "0.5", .digits = 6},
    {.set = "Bianchi(1)", .norm = "1000"},
    {.set = "Bianchi(7)", .norm = "1e4"},
    {.set = "Apollonian", .norm = "100"},
    {.set = "Hecke(5)", .norm = "4"},
    {.set = "Triangle(2,3,7)", .norm = "1e4"},
    {.norm = "5", .generators_text = figure_eight},
    {.set = "GL(1,4)"},
    {.set = "SL(1,5)"},
    {.set = "GL(3,8)"},
    {.set = "SL(5,2)"},
    {.set = "SL(2,2^89-1)"},
    {.set = "Sp(4,3)"},
    {.set = "GU(1,131)"},
    {.set = "GU(4,2)"},
    {.set = "SU(2,7)"},
    {.set = "PSU(3,5)"},
    {.set = "GO(5,4)"},
    {.set = "GO(+1,2,101)"},
    {.set = "GO(-1,6,3)"},
    {.set = "SO(3,5)"},
    {.set = "SO(+1,4,7)"},
    {.set = "SO(-1,2,9)"},
    {.set = "Omega(3,11)"},
    {.set = "Omega(+1,6,2)"},
    {.set = "Omega(-1,4,3)"},
    {.set = "PGL(3,4)"},
    {.set = "PSL(2,13)"},
    {.set = "PSp(4,3)"},
    {.set = "Mat(3,4)"},
    {.set = "GL(1,Z/1000)"},
    {.set = "GL(3,Z/360)"},
    {.set = "SL(2,Z/10^30)"},
    {.set = "Sp(4,Z/4)"},
    {.set = "Clifford(3)"},
    {.set = "S(7)"},
    {.set = "A(7)"},
    {.set = "O(3,Z)"},
    {.set = "SO(6,Z)"},
    {.set = "O(1)"},
    {.set = "O(2)"},
    {.set = "SO(2)"},
    {.set = "SO(4)", .digits = 6},
    {.set = "U(1)"},
    {.set = "U(2)"},
    {.set = "SU(2)"},
    {.set = "SU(3)"},
    {.set = "USp(4)"},
    {.set = "CUE(3)"},
    {.set = "COE(1)"},
    {.set = "COE(3)"},
    {.set = "CSE(2)"},
    {.set = "CSE(6)", .form = "antidiagonal"},
    {.set = "Stiefel(2,1)"},
    {.set = "Stiefel(5,3,C)"},
    {.set = "O(2,Q)", .denominator = "1e9"},
    {.set = "SO(3,Q)", .denominator = "1e6"},
    {.set = "SO(4,Q)", .denominator = "20"},
    {.set = "SO(6,Q)", .denominator = "1e6"},
    {.norm = "1e3", .generators_text = "[[1,2],[0,1]] [[1,0],[2,1]]", .kernel = "1,1"},
    {.norm = "1e4", .generators_text = "[[1,-2,2],[2,-1,2],[2,-2,3]] [[-1,2,2],[-2,1,2],[-2,2,3]]"},
    {.set = "SL(3,O_2)", .norm = "1e4"},
    {.set = "Gamma(3,2)", .norm = "1e4"},
    {.set = "Gamma0(3,5)", .norm = "1e4"},
    {.set = "Mat(2,3,Z)", .max_entry = "9"},
    {.set = "Mat(2,3,5)"},
    {.set = "MCG(2,1)", .shear = "1e6"},
    {.set = "MCG(0,5)", .shear = "1e6"},
    {.set = "Braid(5)", .shear = "1e6"},
};

TEST(AuditFair, EverySetOfTheCatalogIsAmongThoseTested) {
  std::set<std::string_view> names;
  for (const Request& request : audited_sets) names.insert(set_record(recognise(request)).name);
  for (const SetRecord& record : catalog().sets)
    EXPECT_TRUE(names.contains(record.name)) << record.name;
}

TEST(AuditFair, OurOwnSamplesPass) {
  for (const Request& request : audited_sets) {
    const AuditReport report = audit(request, test::draw(request, 400));
    EXPECT_GT(report.p_value, test::significance) << report.table();
    EXPECT_NE(report.verdict, Verdict::inconclusive) << report.table();
    EXPECT_EQ(report.tests.empty(), request.set.starts_with("SL(1,")) << report.table();
  }
}

TEST(AuditFair, EveryFormatIsReadBack) {
  for (const Request& request : audited_sets) {
    if (request.set.starts_with("Triangle") || request.set.empty()) continue;  // Slow to set up.
    const Batch batch = test::draw(request, 1);
    for (int format = 0; format <= static_cast<int>(Format::fplll); ++format) {
      std::string bytes;
      const auto write = [&] { bytes = test::written(batch, static_cast<Format>(format)); };
      if (test::error_of(write) != "no error") continue;
      AuditReport report;
      EXPECT_EQ(test::error_of([&] { report = audit_bytes(request, bytes); }), "no error") << bytes;
      EXPECT_TRUE(report.p_value >= audit_level && report.draws == 1) << report.table() << bytes;
    }
  }
}

TEST(AuditFair, TheSymplecticFormOfAFiniteGroupIsRecognised) {
  const Batch batch = test::draw({.set = "Sp(4,5)", .form = "antidiagonal"}, 50);
  const AuditReport report = audit({.set = "Sp(4,5)"}, batch);
  EXPECT_TRUE(report.consistent);
  EXPECT_EQ(report.notes.at(0), "the draws keep the antidiagonal symplectic form");
  EXPECT_TRUE(audit({.set = "Sp(4,5)", .form = "standard"}, batch).non_member);
}

TEST(AuditFair, ALimitLawIsUsedOnlyWhereItHolds) {
  const auto radial_test_against = [](const char* norm, std::size_t count) {
    const Request request{.set = "SL(2,Z)", .norm = norm};
    return audit(request, test::draw(request, count)).tests.at(1).against;
  };
  EXPECT_EQ(radial_test_against("1000", 100), "limit law");
  EXPECT_EQ(radial_test_against("1000", 2000), "exact sampler");
}

TEST(AuditFair, LimitLawsHoldFarPastTheirUse) {
  for (const Request& request : std::vector<Request>{{.set = "SL(2,Z)", .norm = "700"},
                                                     {.set = "SL(3,Z)", .norm = "120"},
                                                     {.set = "SL(2,Z)", .max_entry = "6000"},
                                                     {.set = "Gamma0(11)", .norm = "6000"},
                                                     {.set = "Z^3", .norm = "90"},
                                                     {.set = "Bianchi(1)", .norm = "75"},
                                                     {.set = "SO(3,Q)", .denominator = "6000"}}) {
    const auditing::NullModel model = auditing::null_model_of(recognise(request));
    const double max_draws = model.statistics.at(0).max_draws;
    ASSERT_TRUE(max_draws > 150 && max_draws < 400) << request.set << " " << max_draws;
    auditing::SampleSummary summary(model);
    read_draws(test::draw(request, static_cast<std::size_t>(10 * max_draws)),
               {model.layout, model.precision, [&](const Draw& draw) { summary.add(draw); }});
    for (std::size_t k = 0; k < model.statistics.size(); ++k) {
      const auditing::Statistic& statistic = model.statistics[k];
      if (statistic.max_draws < max_draws / 10) continue;
      EXPECT_GT(summary.tally(k).test().value_or(AuditTest()).p_value, test::significance)
          << request.set << ": " << statistic.name << " " << statistic.part;
    }
  }
}

TEST(AuditFair, WhatGapAndGpPrintPasses) {
  const test::Scratch scratch;
  ASSERT_EQ(scratch.gap(R"gap(
    save := function(name, draw, from) PrintTo(name, List([1..100], k -> draw(from))); end;;
    save("S(40)", Random, SymmetricGroup(40));
    PrintTo("S(60)"); for k in [1..100] do AppendTo("S(60)", Random(SymmetricGroup(60)), "\n"); od;
    save("SL(3,4)", Random, SL(3,4));
    save("Sp(4,3)", Random, Sp(4,3));
    save("GL(2,65537)", F -> RandomInvertibleMat(2, F), GF(65537));
    save("GL(2,2^17)", F -> RandomInvertibleMat(2, F), GF(2^17));
    PrintTo("long", [[[1, 10^200], [0, 1]]]);
  )gap"),
            "");
  for (const char* set : {"S(40)", "S(60)", "SL(3,4)", "Sp(4,3)", "GL(2,65537)", "GL(2,2^17)"}) {
    const AuditReport report = audit_file({.set = set}, scratch.path(set));
    EXPECT_TRUE(report.draws == 100 && report.consistent) << report.table();
  }
  EXPECT_FALSE(audit_file({.set = "SL(2,Z)", .norm = "2e200"}, scratch.path("long")).non_member);
  const std::string printed = scratch.gp("for(k = 1, 9, print([1, k; 0, 1] * Mod(1, 11)))");
  const AuditReport report = audit_bytes({.set = "SL(2,11)"}, printed);
  EXPECT_TRUE(report.draws == 9 && !report.non_member) << report.table();
}

TEST(AuditFair, AGeneratedFiniteGroupGetsItsOrder) {
  const char* generators = "[[1,1],[0,1]] [[1,0],[1,1]]";
  const Request group{.generators_text = generators, .field = "5"};
  const AuditReport report = audit(group, test::draw({.set = "SL(2,5)"}, 2000));
  EXPECT_TRUE(report.consistent) << report.table();
  EXPECT_EQ(report.tests.at(0).against, "120 elements");
}

TEST(AuditFair, AGroupInTheDiscModelIsAuditedInThatModel) {
  const Request group{
      .norm = "100",
      .generators_text = "[[1+i,-i],[i,1-i]] [[i,0],[0,-i]] [[1+i/2,-i/2],[i/2,1-i/2]]"};
  const AuditReport report = audit(group, test::draw(group, 200));
  EXPECT_TRUE(report.consistent) << report.table();
  EXPECT_EQ(audit_bytes(group, "[[1,1],[0,1]]").non_member.value_or(NonMember()).reason,
            "is not in SU(1,1)");
}

TEST(AuditFair, WithoutATestOfTheLawItIsInconclusive) {
  const auto verdict = [](const Request& request, std::size_t count) {
    const AuditReport report = audit(request, test::draw(request, count));
    EXPECT_EQ(report.consistent, report.verdict == Verdict::consistent);
    return verdict_name(report.verdict);
  };
  for (const Request& request : std::vector<Request>{
           {.set = "SL(2,Z)", .norm = "1e6"}, {.set = "O(3)"}, {.set = "GL(3,5)"}}) {
    EXPECT_EQ(verdict(request, 1), "inconclusive");
    EXPECT_EQ(verdict(request, 19), "inconclusive");
    EXPECT_EQ(verdict(request, 60), "consistent");
  }
  EXPECT_EQ(verdict({.set = "SL(1,Z)", .norm = "1"}, 1), "consistent");
  const Request ball{.set = "R^3", .norm = "1", .digits = 1};
  const std::string one_digit = test::written(test::draw(ball, 100), Format::jsonl);
  EXPECT_EQ(audit_bytes(ball, one_digit).verdict, Verdict::inconclusive);
}

TEST(AuditFair, TakesNoDigitFromTheZeroThatMarksAReal) {
  const Request set{.set = "SL(2,R)", .norm = "100"};
  EXPECT_FALSE(audit_bytes(set, "[[4.0,1.0e1],[5.0,2.0e1]]").non_member);
  EXPECT_TRUE(audit_bytes(set, "[[4.00,1.00e1],[5.00,2.00e1]]").non_member);
}

TEST(AuditFair, ReadsItsOwnRoundedEntriesAsMembers) {
  for (const char* norm : {"100", "1.5e16", "1e20"}) {
    for (const auto digits : std::vector<std::optional<std::uint64_t>>{{}, 1, 2, 15, 17}) {
      const Request set{.set = "Hecke(5)", .norm = norm, .digits = digits};
      for (const Format format : {Format::jsonl, Format::gp, Format::gap, Format::npy}) {
        if (format == Format::npy && digits > 15) continue;
        const std::string file = test::written(test::draw(set, 3), format);
        EXPECT_FALSE(audit_bytes({.set = set.set, .norm = norm}, file).non_member) << file;
      }
    }
  }
}

TEST(AuditFair, AcceptsTheElementsOfASmallDomainAtAnyNumberOfDigits) {
  for (std::uint64_t digits = 3; digits <= 12; ++digits) {
    const Request set{.set = "Triangle(2,3,7)", .norm = "10", .digits = digits};
    const std::string file = test::written(test::draw(set, 150), Format::csv);
    EXPECT_FALSE(audit_bytes(set, file).non_member) << digits;
  }
}

TEST(AuditFair, ReadsNoExtraDigitInTheFractionsOfGap) {
  const Request set{.set = "SL(2,R)", .norm = "1e400", .digits = 1};
  const std::string file = test::written(test::draw(set, 50), Format::gap);
  EXPECT_EQ(file.find("0*10^"), std::string::npos);
  EXPECT_FALSE(audit_bytes(set, file).non_member);
}

TEST(AuditFair, NamesTheWholeSetThatItTested) {
  const auto named = [](const Request& set) { return audit(set, test::draw(set, 1)).set; };
  EXPECT_EQ(named({.set = "Braid(3)", .words = true, .shear = 9}),
            "Braid(3) with shear norm at most 9");
  EXPECT_EQ(named({.set = "Bianchi(2)", .norm = 9, .kernel = "0,0,1"}),
            "the kernel in Bianchi(2) with norm at most 9 and --kernel 0,0,1");
  EXPECT_EQ(named({.set = "Sp(4,3)", .form = "antidiagonal", .trace = 1}),
            "Sp(4,3) with --trace 1 --form antidiagonal");
}

TEST(AuditFair, SaysWhatItCouldNotTest) {
  const AuditReport walk = audit_bytes({.set = "MCG(2)"}, "1 0 1 0\n0 1 0 0\n0 0 1 0\n0 0 0 1");
  EXPECT_TRUE(walk.verdict == Verdict::inconclusive && !walk.consistent && walk.tests.empty());
  EXPECT_EQ(walk.untested.at(0), "uniformity: an infinite group has no uniform law");
  const Request far{.set = "SL(3,R)", .norm = "1e9"};
  EXPECT_EQ(
      audit(far, test::draw({.set = "SL(3,R)", .norm = "1e9", .digits = 9}, 30)).untested.at(0),
      "membership of 30 of the draws: the entries have too few digits");
}

}  // namespace
}  // namespace matpick
