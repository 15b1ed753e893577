// The audit accepts our samples, and rejects non-members, subgroups and planted biases.
#include <gtest/gtest.h>

#include <algorithm>

#include "matpick/audit.hpp"
#include "support/sampling.hpp"

namespace matpick::test {
namespace {

AuditReport audit_of(const std::string& set, const std::string& drawn, std::size_t count) {
  return audit({.set = set}, draw({.set = drawn}, count));
}

std::string flaw_in(const std::string& set, const Batch& batch) {
  return audit({.set = set}, batch).non_member.value_or(NonMember{}).reason;
}

double p_value_of(const AuditReport& report, const std::string& name) {
  const auto test = std::ranges::find(report.tests, name, &AuditTest::name);
  return test == report.tests.end() ? -1 : test->p_value;
}

TEST(IsometryAudit, TheLawsHoldForOurSamples) {
  for (const char* set :
       {"GU(4,2)", "SU(4,3)", "SU(5,2)", "GO(7,3)", "SO(+1,6,3)", "GO(+1,6,2)", "Omega(+1,6,2)",
        "Omega(-1,6,3)", "SO(-1,8,2)", "Omega(5,4)", "PSU(4,3)"}) {
    const AuditReport report = audit_of(set, set, 1500);
    EXPECT_GT(report.p_value, significance) << report.table();
    EXPECT_GT(p_value_of(report, "rank of the corner"), 0) << report.table();
  }
}

TEST(IsometryAudit, OurSamplesAreMembersOverLargeFields) {
  for (const char* set : {"Omega(-1,6,2^61-1)", "Omega(+1,4,2^64-59)", "Omega(7,2^127-1)",
                          "SO(-1,6,2^127-1)", "Omega(-1,4,3^41)", "GO(+1,6,(2^61-1)^2)",
                          "SU(4,2^61-1)", "GU(3,2^20)", "GO(-1,4,2^128)", "Omega(-1,2,2^89-1)",
                          "Omega(-1,130,2)", "Omega(+1,70,7)", "PSL(3,2^127-1)", "PGL(2,5^40)"}) {
    EXPECT_EQ(flaw_in(set, draw({.set = set}, 4)), "") << set;
  }
}

TEST(IsometryAudit, SaysWhyAMatrixIsNoMember) {
  const auto flaw = [](const char* set, const char* drawn) {
    return flaw_in(set, draw({.set = drawn}, 40));
  };
  EXPECT_EQ(flaw("SU(3,3)", "GU(3,3)"), "does not have determinant 1");
  EXPECT_EQ(flaw("GU(3,3)", "SL(3,9)"), "does not keep GAP's Hermitian form");
  EXPECT_EQ(flaw("SO(5,3)", "GO(5,3)"), "does not have determinant 1");
  EXPECT_EQ(flaw("Omega(-1,2,7)", "SO(-1,2,7)"), "has a spinor norm that is not a square");
  EXPECT_EQ(flaw("Omega(+1,2,4)", "SO(+1,2,4)"), "has Dickson invariant 1");
  EXPECT_EQ(flaw("PSL(2,5)", "PGL(2,5)"), "does not have determinant 1");
  // In characteristic 2 the two signs share their bilinear form.
  EXPECT_EQ(flaw("GO(+1,6,2)", "GO(-1,6,2)"),
            "does not keep the quadratic form that GAP gives to this group");
}

TEST(IsometryAudit, CatchesASubgroupOfSmallIndex) {
  for (const auto& [set, drawn] : {std::pair{"GO(9,3)", "SO(9,3)"},
                                   {"GU(5,3)", "SU(5,3)"},
                                   {"GU(3,256)", "SU(3,256)"},
                                   {"PGL(4,13)", "PSL(4,13)"},
                                   {"Mat(6,3)", "GL(6,3)"}}) {
    EXPECT_EQ(audit_of(set, drawn, 300).verdict, Verdict::not_uniform) << set;
  }
}

TEST(IsometryAudit, CatchesAPlantedBiasInALargeGroup) {
  for (const char* set : {"Omega(+1,8,3)", "SU(6,2)", "PSL(5,11)", "Mat(5,4)"}) {
    Batch batch = draw({.set = set}, 1500);
    const auto size = static_cast<std::ptrdiff_t>(batch.layout.scalars());
    const std::vector<std::int64_t> drawn = std::move(batch.integers);
    batch.integers.clear();
    for (auto first = drawn.begin(); first != drawn.end(); first += size) {
      if (*first != 0) batch.integers.insert(batch.integers.end(), first, first + size);
    }
    batch.count = batch.integers.size() / size;
    EXPECT_EQ(audit({.set = set}, batch).verdict, Verdict::not_uniform) << set;
  }
}

TEST(IsometryAudit, AnyMatrixMayStandForItsClass) {
  const AuditReport report = audit_of("PSL(2,5)", "SL(2,5)", 2000);
  EXPECT_EQ(report.verdict, Verdict::consistent) << report.table();
  EXPECT_EQ(report.tests.at(0).against, "60 elements");
}

}  // namespace
}  // namespace matpick::test
