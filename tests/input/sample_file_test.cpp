#include <gtest/gtest.h>

#include "io/input/draw.hpp"
#include "support/encodings.hpp"
#include "support/sampling.hpp"

namespace matpick {
namespace {

using Scalars = std::vector<double>;

/// All scalars of all draws, or a failure of the test.
Scalars scalars_in(const std::string& text, const Layout& layout) {
  Scalars all;
  const auto receive = [&](const Draw& draw) {
    EXPECT_EQ(draw.defect, "") << text;
    for (const Integer& value : draw.integers) all.push_back(value.to_double());
    for (const ArbReal& value : draw.balls) all.push_back(value.to_double());
    all.insert(all.end(), draw.reals.begin(), draw.reals.end());
  };
  ByteStream bytes = ByteStream::of(text, "f");
  EXPECT_EQ(test::error_of([&] {
              read_draws(bytes, {layout, 128, receive, [](auto&) {}});
            }),
            "no error")
      << text;
  return all;
}

std::string fault_in(const std::string& text, const Layout& layout) {
  std::string defect;
  const auto receive = [&](const Draw& draw) { defect += draw.defect; };
  ByteStream bytes = ByteStream::of(text, "f");
  const std::string error = test::error_of([&] { read_draws(bytes, {layout, 128, receive}); });
  return defect.empty() ? error : defect;
}

Draw first_draw(const std::string& text, const Layout& layout) {
  std::vector<Draw> draws;
  ByteStream bytes = ByteStream::of(text, "f");
  read_draws(bytes, {layout, 128, [&](const Draw& draw) { draws.push_back(draw); }});
  return draws.at(0);
}

const Layout integer_2x2 = Layout::matrix(Ring::integer, Storage::big, 2);
const Layout real_2x2 = Layout::matrix(Ring::real, Storage::floating, 2);

Layout over_field(FiniteField field) {
  Layout layout = Layout::matrix(Ring::field, Storage::word, 2);
  layout.field = std::move(field);
  return layout;
}

TEST(SampleFile, ReadsIntegerMatricesAsPeopleSaveThem) {
  for (const char* text : {
           "2 -3\n-1 2\n\n1 0\n5 1\n",
           "2 -3\n\n-1 2\n\n\n1 0\n5 1",
           "Sample 1\n2 -3\n-1 2\nSample 2\n1 0\n5 1\n",
           "2 -3 -1 2\n1 0 5 1\n",
           "My sample of SL(2,Z), \"seed\" 5 (it's fair\n\na,b,c,d\n2,-3,-1,2\n,,,\n1,0,5,1\n",
           "2024 draws from a program\nsep=;\n\"a\";\"b\";\"c\";\"d\"\n2;−3;-1;2;\n1;0;+5;1;\n",
           "a,b,c,d\n2,-3,-1,2\na,b,c,d\n1,0,5,1\n",
           "remark,a11,a21,a12,a22,norm\nfirst of two,2,-1,-3,2,4.2\n\"x, y\",1,5,0,1,\n",
           ";d;c;b;a\n7;2;-1;-3;2\n;d;c;b;a\n8;1;5;0;1\n",
           "```json\n[[2,-3],[-1,2]]\n[[1,0],[5,1]]\n```\n",
           ",0,1,2,3\n0,2,-3,-1,2\n1,1,0,5,1\n",
           "\"\",\"V1\",\"V2\",\"V3\",\"V4\"\n\"1\",2,-3,-1,2\n\"2\",1,0,5,1\n",
           "2.0\t-3.0\t-1.0\t2.0\n1.0e+00\t0\t5\t1\n",
           "[\n  [[2, -3], [-1, 2]],\n  [[1, 0], [5, 1]]\n]",
           "[2,-3,-1,2]\n[1,0,5,1]",
           R"({"seed": 1, "samples": [{"matrix": [[2,-3],[-1,2]], "word": [[1,2],[2,1]]},
              {"matrix": [["1","0"],["5","1"]]}]})",
           "gap> L;\n[ [ [ 2, -3 ], [ -1, 2 ] ], \n  [ [ 1, 0 ], [ 5, 1 ] ] ]\ngap> ",
           "sage: L\n[\n[ 2 -3]  [1 0]\n[-1  2], [5 1]\n]",
           "[[ 2 -3]\n[-1  2], [1 0]\n[5 1]]",
           "[ 2 -3]\n[-1  2]\n[1 0]\n[5 1]\n",
           "%1 = \n[ 2 -3]\n\n[-1  2]\n\n%2 = [1, 0; 5, 1]\n",
           "Out[1]= {{{2, -3}, {-1, 2}}, {{1, 0}, {5, 1}}}",
           "[Matrix(Integers(), 2, 2, [2,-3,-1,2]), Matrix(Integers(), 2, 2, [1,0,5,1])]",
       }) {
    EXPECT_EQ(scalars_in(text, integer_2x2), (Scalars{2, -3, -1, 2, 1, 0, 5, 1})) << text;
  }
  for (const std::string& bytes : test::encodings_of("Größe 2\na;b;c;d\n2;−3;−1;2\n")) {
    EXPECT_EQ(scalars_in(bytes, integer_2x2), (Scalars{2, -3, -1, 2}));
  }
}

TEST(SampleFile, ReadsElementsOfFields) {
  for (const char* text : {"[ [ Z(7)^0, Z(7) ], [ 0*Z(7), Z(7)^3 ] ]", " 1 3\n . 6\n", "1 3\n0 -1",
                           "[Mod(1, 7), Mod(3, 7); Mod(0, 7), Mod(6, 7)]", "[[1,3],[0,6]]*Z(7)^0",
                           "[[ZmodpZObj( 1, 7 ), ZmodpZObj( 3, 7 )], [0, 6]]"}) {
    EXPECT_EQ(scalars_in(text, over_field({7})), (Scalars{1, 3, 0, 6})) << text;
  }
  // In GF(16), x^4 = x + 1, and the root of GF(4) is x^5 = x^2 + x.
  for (const char* text : {"[ [ Z(2)^0, Z(2^4)^4 ], [ Z(2^2), Z(2^4)^3 ] ]", "a,b,c,d\n1,3,6,8",
                           "[      1   a + 1]\n[a^2 + a     a^3]", "[[1, 1+z], [z+z2, z3]]",
                           "[1 z4 + 1]\n[z4^2 + z4 z4^3]", "[1 F.1^4]\n[F.1^5 $.1^3]"}) {
    EXPECT_EQ(scalars_in(text, over_field({2, 4, {1, 1, 0, 0, 1}})), (Scalars{1, 3, 6, 8})) << text;
  }
}

TEST(SampleFile, ReadsPermutations) {
  const Layout layout = Layout::vector(Ring::permutation, Storage::word, 4);
  for (const char* text : {"1 2 0 3\n0 1 2 3", "[[2,3,1,4],[1,2,3,4]]", "[ (1,2,3), () ]",
                           "(1,2,3)(4)\n()\n", "(1, 2, 0, 3)\n(0, 1, 2, 3)"}) {
    EXPECT_EQ(scalars_in(text, layout), (Scalars{1, 2, 0, 3, 0, 1, 2, 3})) << text;
  }
}

TEST(SampleFile, ReadsRealAndComplexEntries) {
  for (const char* text :
       {"0,5;-0,25;1,5e-3;2", "\"0,5\",\"-0,25\",\"1,5e-3\",2", "0,5 -0,25\n0,0015 2",
        "{{.5, -1/4}, {1.5`9*^-3, 2.}}", "[0.5, -0.25; 1.5 E-3, 2]"}) {
    EXPECT_EQ(scalars_in(text, real_2x2), (Scalars{0.5, -0.25, 0.0015, 2})) << text;
  }
  for (const char* text :
       {"[[[1,2],[0,-1]],[[3,0],[4,0.5]]]", "1,2,0,-1,3,0,4,0.5", "1+2i -i\n3 4+0.5i",
        "[1 + 2*I, -I; 3, 4 + 1/2*I]", "[[1. +2.j  0. -1.j ]\n [3. +0.j  4. +0.5j]]",
        "[[(1+2j), -1j], [(3+0j), (4+0.5j)]]"}) {
    EXPECT_EQ(scalars_in(text, Layout::matrix(Ring::complex, Storage::floating, 2)),
              (Scalars{1, 2, 0, -1, 3, 0, 4, 0.5}))
        << text;
  }
  Layout eisenstein = Layout::matrix(Ring::quadratic, Storage::big, 2);
  eisenstein.quadratic_d = 3;
  for (const char* text : {"1+0w 2-1w\n0+0w -1+1w", "[ [ 1, (3-sqrt(-3))/2 ], [ 0, E(3) ] ]"}) {
    EXPECT_EQ(scalars_in(text, eisenstein), (Scalars{1, 0, 2, -1, 0, 0, -1, 1})) << text;
  }
}

TEST(SampleFile, KnowsHowFarDigitsCarry) {
  EXPECT_NEAR(first_draw("0.5000 0.0012\n0.9999 0.1000", real_2x2).rounding, 1e-3, 1e-6);
  EXPECT_EQ(first_draw("1 0\n0 1.0", real_2x2).rounding, 0);
  // Short entries are as exact as the rest of the file.
  EXPECT_LT(first_draw("0.5 0.5 0 0\n0.12345678901234567 0 0 0", real_2x2).rounding, 1e-14);
  const Draw far =
      first_draw("0.123456 2.50000e-900", Layout::vector(Ring::real, Storage::decimal, 2));
  EXPECT_EQ(far.balls[1].sign(), 1);
  EXPECT_EQ(far.balls[1].to_decimal(2), "2.5e-900");
}

TEST(SampleFile, FaultsNameTheirCauseAndLine) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"1,0,0,1\n1,0,0\n", "f, line 2, column 1: this line has 3 entries"},
      {"1,0,0,1\n1,,0,1\n", "f, line 2, column 3: an entry is empty"},
      {"1,0,0,1\noops\n1,0,0,1\n", "f, line 2, column 1: cannot read 'oops'"},
      {"lost],[0,1]]\n[[1,0],[0,1]]\n", "f, line 1, column 1: cannot read 'lost]"},
      {"a,b,c,d\nNA,0,0,1\n", "f, line 2, column 1: cannot read"},
      {"1 0\n0 1\n\n1 0\n\n1 0\n0 1\n",
       "f, line 4, column 1: the matrix that begins here has a gap"},
      {"1 0\n0 1\n\n1 0\n", "f, line 4, column 1: the matrix that begins here ends after 1 row"},
      {"[[1,0],[0,1]]\n[[1,0],[0", "f, line 2, column 8: this bracket is never closed"},
      {"[[1,0,0],[0,1,0],[0,0,1]]", "f, line 1, column 1: this list has 3 items"},
      {"1 0 0 0\n0 1 0 0\n0 0 1 0\n0 0 0 1\n\n", "f, line 1, column 1: these lines look like"},
      {"1,0,0,1\n#REF!,0,0,1", "f, line 2, column 1: a cell holds the spreadsheet error"},
      {"1,(5),0,1", "f, line 1, column 3: '(5)' may be a spreadsheet's negative number"},
      {"1,1.23457E+11,0,1", "f, line 1, column 3: '1.23457E+11' has lost its last digits"},
      {"1,0,0,100%", "f, line 1, column 10: cannot read"},
      {"1;1.234;0;1", "f, line 1, column 3: '1.234' may be a decimal"},
      {"A = [[1,1],[0,1]]\nB = -matrix([[1,0],[0,1]])", "f, line 2, column 1: cannot read 'B = -"},
      {"A = [[1,1],[0,1]]\nB = A.T", "f, line 2, column 1: cannot read 'B = A.T'"},
      {"A = [[1,1],[0,1]]\nA[0][1] = 2", "f, line 2, column 1: cannot read 'A[0][1]"},
      {"Transpose[{{1,1},{0,1}}]\n{{1,0},{0,1}}", "f, line 1, column 1: cannot read"},
      {"[1,1;0,1]~", "f, line 1, column 10: this line has"},
      {"[m^2 for m in [\n[[1,1],[0,1]]\n]]", "f, line 1"},
      {"1,0,0,1\nmatrix(c(1,1,0,1), 2)", "f, line 2, column 1: expected a list"},
      {R"({"matrix": "[[1,1],[0,1]]"})", "f, line 1, column 12: write this matrix as a list"},
      {"1 0\n0 1//2", "has the entry '1/2', which is not an integer"},
      {"[[1,0],[0,1]]/2", "has the entry '1/2', which is not an integer"},
      {std::string("\x93NUMPY\x01\x00\x20\x00{'descr': '|O', 'shape': (1,), } ", 42), "f holds"},
  };
  for (const auto& [text, start] : cases) {
    EXPECT_EQ(fault_in(text, integer_2x2).substr(0, start.size()), start);
  }
  EXPECT_EQ(fault_in("nan 0 0 1", real_2x2), "has the entry 'NaN', which is not a finite number");
  EXPECT_NE(fault_in("0,5,0,5,0,5,0,5", real_2x2).find("decimal commas"), std::string::npos);
  EXPECT_NE(fault_in("Z(5) 0 0 1", over_field({7})).find("another field"), std::string::npos);
}

TEST(SampleFile, HoldsOneSampleOfALongListAtATime) {
  constexpr std::size_t count = 30'000;  // More nodes than the reader may hold at once.
  std::string text = "[";
  for (std::size_t k = 0; k < count; ++k) text += "[[1,0],[0,1]],";
  EXPECT_EQ(scalars_in(text + "]", integer_2x2).size(), 4 * count);
}

}  // namespace
}  // namespace matpick
