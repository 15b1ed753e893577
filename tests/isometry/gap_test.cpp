// The real GAP confirms membership and orders, and lists the small groups for the chi-square tests.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <sstream>

#include "matpick/output.hpp"
#include "matpick/sets.hpp"
#include "support/programs.hpp"
#include "support/sampling.hpp"

namespace matpick::test {
namespace {

/// GAP's `in` goes by the forms, except for Omega, where it acts on all vectors. So for a large
/// Omega the form and the determinant are checked, and GAP's own spinor norm or the rank.
constexpr const char* gap_functions = R"(
InLargeOmega := function(m, G)
  local Q, B, D;
  Q := InvariantQuadraticForm(G).matrix;  B := Q + TransposedMat(Q);
  D := m * Q * TransposedMat(m) - Q;
  if not (IsZero(D + TransposedMat(D)) and IsZero(DiagonalOfMat(D))) then return false; fi;
  if Characteristic(m) = 2 then return IsOddInt(Length(m)) or IsEvenInt(RankMat(m - m^0)); fi;
  return IsOne(DeterminantMat(m)) and IsOne(SpinorNorm(B, FieldOfMatrixGroup(G), m));
end;;
Check := function(name, G, is_large_omega, order, samples)
  if Size(G) <> order then Print(name, " has another order\n"); fi;
  if not ForAll(samples, m -> (is_large_omega and InLargeOmega(m, G)) or
                              (not is_large_omega and m in G)) then
    Print(name, " does not hold a sample\n");
  fi;
end;;
PrintClasses := function(G, F, is_projective)
  local code, scalars;
  code := x -> ValuePol(List(Coefficients(CanonicalBasis(F), x), IntFFE), Characteristic(F));
  code := List(AsSSortedList(F), code);
  scalars := Filtered(F, c -> IsOne(c) or (is_projective and not IsZero(c) and c * One(G) in G));
  Print(JoinStringsWithSeparator(Concatenation(Set(AsList(G), m -> Minimum(List(scalars,
      c -> List(Concatenation(c * m), x -> code[Position(AsSSortedList(F), x)]))))), " "), "\n");
end;;
)";

std::string gap_check(const Scratch& scratch, const std::string& set, bool is_large_omega) {
  scratch.write(set, written(draw({.set = set}, 4), Format::gap));
  return "Check(\"" + set + "\", " + set + (is_large_omega ? ", true, " : ", false, ") +
         count({.set = set}).get_str() + ", ReadAsFunction(\"" + set + "\")());\n";
}

std::string checks_of_size(const Scratch& scratch, int n, int q) {
  const std::string numbers = std::to_string(n) + "," + std::to_string(q) + ")";
  const std::vector<std::string> tails =
      n % 2 == 1 ? std::vector{numbers} : std::vector{"+1," + numbers, "-1," + numbers};
  std::string script =
      gap_check(scratch, "GU(" + numbers, false) + gap_check(scratch, "SU(" + numbers, false);
  for (const std::string& tail : tails) {
    script += gap_check(scratch, "GO(" + tail, false);
    script += gap_check(scratch, "SO(" + tail, false);
    script += gap_check(scratch, "Omega(" + tail, std::pow(q, n) > 30);
  }
  return script;
}

std::string checks_of_membership(const Scratch& scratch) {
  std::string script;
  for (const int q : {2, 3, 4, 5, 7, 9, 16}) {
    for (int n = 1; n <= (q <= 5 ? 8 : 6); ++n) script += checks_of_size(scratch, n, q);
  }
  for (const int q : {8, 27, 64, 257}) script += checks_of_size(scratch, 4, q);
  // Several bands and words, and the fields that are not tables.
  for (const char* set : {"GO(-1,132,2)", "SO(71,3)", "SU(66,2)", "SU(3,2^9)", "GU(3,110017)",
                          "GO(5,2^61-1)", "SO(3,2^64+13)", "GO(-1,4,2^18)"}) {
    script += gap_check(scratch, set, false);
  }
  return script;
}

struct SmallGroup {
  std::string set;
  int field = 0;
  std::size_t order = 0;
};

const std::vector<SmallGroup> small_groups = {
    {"GO(+1,4,3)", 3, 1152}, {"GO(-1,4,2)", 2, 120},    {"GO(-1,2,9)", 9, 20},
    {"GO(3,4)", 4, 60},      {"GO(3,3)", 3, 48},        {"GO(1,7)", 7, 2},
    {"SO(3,5)", 5, 120},     {"SO(+1,2,7)", 7, 6},      {"SO(-1,4,3)", 3, 720},
    {"Omega(3,7)", 7, 168},  {"Omega(-1,4,3)", 3, 360}, {"Omega(+1,4,2)", 2, 36},
    {"Omega(5,2)", 2, 720},  {"Omega(+1,4,3)", 3, 288}, {"Omega(-1,2,11)", 11, 6},
    {"GU(1,4)", 16, 5},      {"GU(2,3)", 9, 96},        {"GU(3,2)", 4, 648},
    {"SU(2,5)", 25, 120},    {"SU(2,4)", 16, 60},       {"SU(3,2)", 4, 216},
    {"PGL(2,5)", 5, 120},    {"PSL(2,9)", 9, 360},      {"PSL(2,7)", 7, 168},
    {"PSp(2,5)", 5, 60},     {"PSU(3,2)", 4, 72},       {"PSU(2,3)", 9, 12}};

void expect_uniform_on_line(const SmallGroup& group, const std::string& line) {
  const Request request{.set = group.set};
  std::vector<Key> draws = keys(draw(request, 30 * group.order + 1000));
  std::vector<Key> all(group.order, draws[0]);
  std::istringstream codes(line);
  for (Key& key : all) {
    for (std::int64_t& code : key) ASSERT_TRUE(codes >> code) << group.set << ": " << line;
  }
  EXPECT_TRUE(codes.eof()) << group.set;
  EXPECT_EQ(count(request), group.order) << group.set;
  std::vector<Key> ours = keys(listed(request));
  std::sort(ours.begin(), ours.end());
  EXPECT_TRUE(ours == all) << group.set;
  EXPECT_GT(uniform_on(draws, all), significance) << group.set;

  // A planted bias: the lesser of two draws, half of the time.
  for (std::size_t k = 0; k + 1 < draws.size(); k += 2) draws[k] = std::min(draws[k], draws[k + 1]);
  EXPECT_LT(uniform_on(draws, all), significance) << group.set;
}

// One test, as GAP takes a second to start.
TEST(IsometryGap, ConfirmsMembershipAndListsTheGroupsOnWhichWeAreUniform) {
  const Scratch scratch;
  std::ostringstream script;
  script << gap_functions << checks_of_membership(scratch) << "Print(\"checked\\n\");\n";
  for (const SmallGroup& group : small_groups) {
    const bool is_projective = group.set[0] == 'P';
    script << "PrintClasses(" << group.set.substr(is_projective ? 1 : 0) << ", GF(" << group.field
           << "), " << std::boolalpha << is_projective << ");\n";
  }
  const std::string output = scratch.gap(script.str());
  ASSERT_EQ(output.substr(0, output.find("checked\n")), "");
  std::istringstream lines(output);
  std::string line;
  ASSERT_TRUE(std::getline(lines, line));
  for (const SmallGroup& group : small_groups) {
    std::getline(lines, line);
    expect_uniform_on_line(group, line);
  }
}

}  // namespace
}  // namespace matpick::test
