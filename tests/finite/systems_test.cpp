// The command's files, read by the real GAP and PARI/GP.
#include <gtest/gtest.h>

#include "matpick/sets.hpp"
#include "oracle.hpp"
#include "support/programs.hpp"
#include "support/sampling.hpp"

namespace matpick::test {
namespace {

constexpr std::size_t samples_per_file = 4;

/// Writes a file of samples and returns its name, in quotes.
std::string sample_file(const Scratch& scratch, const std::string& set, const std::string& format) {
  std::string name = "\"" + set + "." + format + "\"";
  const Outcome outcome =
      scratch.shell("matpick sample '" + set + "' --seed 1 -n " + std::to_string(samples_per_file) +
                    " --format " + format + " -o " + name);
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  return name;
}

TEST(Gap, ConfirmsMembershipOrdersAndCodes) {
  const Scratch scratch;
  std::string script;
  std::string expected;
  const auto expect = [&](const std::string& value, const std::string& text) {
    script += "Print(" + value + ", \"\\n\");\n";
    expected += text + "\n";
  };
  for (const char* q : {"2", "3", "4", "5", "9", "256", "2^61-1", "2^20", "2^64+13", "110017^2"}) {
    for (const std::string& set : {group_name("GL", 1, q), group_name("GL", 3, q),
                                   group_name("SL", 3, q), group_name("Sp", 6, q)}) {
      script += "ms := ReadAsFunction(" + sample_file(scratch, set, "gap") + ")();;\n";
      expect("Number(ms, m -> m in " + set + ")", std::to_string(samples_per_file));
      expect("Size(" + set + ")", count({.set = set}).get_str());
    }
  }
  // A code's digits are its coefficients on the powers of GAP's generator.
  for (const auto& [q, p] : {std::pair{"9", "3"}, {"256", "2"}, {"7", "7"}}) {
    const std::string set = group_name("GL", 2, q);
    script += "m := ReadAsFunction(" + sample_file(scratch, set, "gap") + ")()[1];;\n";
    expect("ValuePol(List(Coefficients(CanonicalBasis(GF(" + std::string(q) +
               ")), m[1][2]), IntFFE), " + p + ")",
           draw({.set = set}, 1).integer(0, 1).get_str());
  }
  // GAP tells the two symplectic forms apart.
  ASSERT_EQ(
      scratch.shell("matpick sample 'Sp(6,5)' --seed 1 --form standard --format gap -o s").status,
      0);
  expect("ReadAsFunction(\"s\")()[1] in Sp(6,5)", "false");
  // Fields whose Conway polynomials GAP lacks.
  for (const char* set : {"SL(2,110017^4)", "SL(2,2^128)", "SL(2,(2^64+13)^2)"}) {
    script += "ms := ReadAsFunction(" + sample_file(scratch, set, "gap") + ")();;\n";
    expect("Number(ms, m -> IsOne(DeterminantMat(m)))", std::to_string(samples_per_file));
  }
  EXPECT_EQ(scratch.gap(script), expected);
}

TEST(Gp, ConfirmsDeterminantsAndTheForm) {
  const Scratch scratch;
  std::string script =
      "code(x) = if(type(x) == \"t_FFELT\", subst(x.pol, variable(x.mod), x.p), lift(x));\n"
      "J = matconcat([0, matid(3); -matid(3), 0]);\n";
  std::string expected;
  for (const char* q : {"2", "9", "256", "2^61-1", "2^64+13", "2^70", "(2^61-1)^2"}) {
    for (const std::string& set :
         {group_name("GL", 1, q), group_name("GL", 4, q), group_name("SL", 4, q)}) {
      script +=
          "foreach(read(" + sample_file(scratch, set, "gp") + "), m, print(code(matdet(m))))\n";
      const Batch batch = draw({.set = set}, samples_per_file);
      const Oracle oracle(batch.layout.field);
      for (std::size_t k = 0; k < batch.count; ++k) {
        expected += (set[0] == 'S' ? 1 : oracle.determinant(matrix_at(batch, k))).get_str() + "\n";
      }
    }
    script += "print(#select(m -> m~ * J * m == J && matdet(m) == 1, read(" +
              sample_file(scratch, group_name("Sp", 6, q), "gp") + ")))\n";
    expected += std::to_string(samples_per_file) + "\n";
  }
  EXPECT_EQ(scratch.gp(script), expected);
}

}  // namespace
}  // namespace matpick::test
