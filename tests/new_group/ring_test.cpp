// Rings that general code has never heard of: the example's, and a number field.
#include <gtest/gtest.h>

#include <sstream>

#include "core/rings/basis_ring.hpp"
#include "io/input/draw.hpp"
#include "matpick/audit.hpp"
#include "matpick/samples.hpp"
#include "support/programs.hpp"
#include "support/sampling.hpp"

namespace matpick::test {
namespace {

constexpr std::array text_formats = {Format::text,  Format::jsonl,      Format::csv,
                                     Format::gap,   Format::gp,         Format::sage,
                                     Format::magma, Format::mathematica};

std::vector<std::int64_t> scalars_in(const std::string& text, const Layout& layout) {
  std::vector<std::int64_t> scalars;
  ByteStream bytes = ByteStream::of(text, "the text");
  const auto receive = [&](const Draw& draw) {
    EXPECT_EQ(draw.defect, "");
    for (const Integer& scalar : draw.integers) scalars.push_back(scalar.to_int64());
  };
  read_draws(bytes, {.layout = layout, .receive = receive, .note = [](const std::string&) {}});
  return scalars;
}

/// [[1, 2 − 3w + w²], [0, 1]] over Z[∛2].
Batch cubic_matrix() {
  Batch batch = draw({.set = "UT(2)", .max_entry = 9}, 1);
  batch.integers = {1, 0, 0, 2, -3, 1, 0, 0, 0, 1, 0, 0};
  return batch;
}

/// [[1/2 − w, 3w/4], [0, −5]] over Q(√2).
Batch field_matrix() {
  const auto field = std::make_shared<BasisRing>(BasisRing::Description{
      "Q(sqrt(2))",
      2,
      Coefficients::fractions,
      "sqrt(2)",
      {"Sqrt(2)", "quadgen(8)", "QuadraticField(2, 'r').gen()", "QuadraticField(2).1", "Sqrt[2]"}});
  return {Layout::matrix(field, Storage::word, 2),
          1,
          {1, 2, -1, 1, 0, 1, 3, 4, 0, 1, 0, 1, -5, 1, 0, 1}};
}

}  // namespace

TEST(OwnRing, IsSpeltOnItsBasis) {
  const Batch cubic = cubic_matrix();
  EXPECT_EQ(written(cubic, Format::text), "1+0w+0w^2 2-3w+1w^2\n0+0w+0w^2 1+0w+0w^2\n");
  EXPECT_EQ(written(cubic, Format::jsonl), "[[[1,0,0],[2,-3,1]],[[0,0,0],[1,0,0]]]\n");
  EXPECT_TRUE(written(cubic, Format::csv).starts_with("a1_1_w0,a1_1_w1,a1_1_w2,a1_2_w0,"));
  EXPECT_NE(written(cubic, Format::npy).find("(1, 2, 2, 3)"), std::string::npos);
  EXPECT_THROW(written(cubic, Format::fplll), Error);

  const Batch field = field_matrix();
  EXPECT_EQ(written(field, Format::text), "1/2-1*w 0+3/4*w\n  0+0*w  -5+0*w\n");
  EXPECT_EQ(written(field, Format::jsonl), "[[[\"1/2\",-1],[0,\"3/4\"]],[[0,0],[-5,0]]]\n");
  EXPECT_THROW(written(field, Format::npy), Error);
}

TEST(OwnRing, IsReadBackFromEveryFormat) {
  const Batch field = field_matrix();
  for (const char* name : {"UT(2)", "UT(3)", "UT(4)"}) {  // A row of UT(3) looks like an entry.
    const Request set{.set = name, .max_entry = 1000};
    const Batch batch = draw(set, 50);
    EXPECT_EQ(scalars_in(written(batch, Format::npy), batch.layout), batch.integers);
    for (const Format format : text_formats) {
      const std::string text = written(batch, format);
      EXPECT_EQ(scalars_in(text, batch.layout), batch.integers) << text;
      EXPECT_TRUE(audit_bytes(set, text).consistent) << text;
    }
  }
  for (const Format format : text_formats) {
    EXPECT_EQ(scalars_in(written(field, format), field.layout), field.integers)
        << written(field, format);
  }
}

TEST(OwnRing, TakesTermsInAnyOrderAndGuessesAtNothingElse) {
  const Batch cubic = cubic_matrix();
  EXPECT_EQ(scalars_in("[[1, w^2 - 3*w + 2], [0, 2/2]]", cubic.layout), cubic.integers);
  const Request set{.set = "UT(2)", .max_entry = 9};
  EXPECT_EQ(audit_bytes(set, "[[1, w/2], [0, 1]]").verdict, Verdict::not_a_member);
  for (const char* text : {"[[1, w^3], [0, 1]]", "[[1, 2^(1/3)], [0, 1]]", "[[1, w/0], [0, 1]]",
                           "w := Sqrt(2);\n[[1, 1+w], [0, 1]]"}) {
    EXPECT_THROW(audit_bytes(set, text), Error) << text;
  }
  EXPECT_THROW(audit(set, field_matrix()), Error);
}

TEST(OwnRing, IsTheSameRingInGapAndGp) {
  const Scratch scratch;
  scratch.write("m.g", written(cubic_matrix(), Format::gap));
  scratch.write("m.gp", written(cubic_matrix(), Format::gp));
  // With w³ = 2, the element x = 2 − 3w + w² is a root of x³ − 6x² + 30x + 6.
  EXPECT_EQ(
      scratch.gap("x := ReadAsFunction(\"m.g\")()[1][1][2];; Print(IsZero(x^3-6*x^2+30*x+6));"),
      "true\n");
  EXPECT_EQ(scratch.gp("print(Vec(minpoly(read(\"m.gp\")[1][1,2])))"), "[1, -6, 30, 6]\n");
}

TEST(OwnRing, HasValuesInTheTypedApi) {
  std::ostringstream text;
  text << value_at<Matrix<RingElement>>(field_matrix(), 0);
  EXPECT_EQ(text.str(), "[[[1/2, -1], [0, 3/4]], [[0, 0], [-5, 0]]]");
  EXPECT_NEAR(value_at<RealMatrix>(cubic_matrix(), 0)(0, 1), 2 - 3 * std::cbrt(2) + std::cbrt(4),
              1e-15);
  EXPECT_THROW(value_at<IntegerMatrix>(cubic_matrix(), 0), Error);

  Batch unit = field_matrix();  // (1 − √2)^40, whose two terms agree to 30 digits.
  std::ranges::copy(std::array{1023286908188737L, 1L, -723573111879672L, 1L},
                    unit.integers.begin());
  EXPECT_NEAR(value_at<RealMatrix>(unit, 0)(0, 0) * std::pow(1 + std::sqrt(2), 40), 1, 1e-13);
}

TEST(OwnRing, MustBeGivenWithItsLayout) {
  EXPECT_THROW(written({Layout::matrix(Ring::custom, Storage::word, 2)}, Format::text), Error);
}

}  // namespace matpick::test
