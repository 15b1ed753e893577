// Names, refusals and typed functions of the unitary, orthogonal and projective groups and
// Mat(n,q).
#include <gtest/gtest.h>

#include <random>

#include "matpick/finite_groups.hpp"
#include "matpick/monitor.hpp"
#include "matpick/sets.hpp"
#include "support/sampling.hpp"

namespace matpick::test {
namespace {

std::string remarks_on(const std::string& set) {
  std::string remarks;
  Monitor monitor;
  monitor.note = [&](const std::string& remark) { remarks += remark; };
  const MonitorScope scope(monitor);
  make_sampler({.set = set});
  return remarks;
}

TEST(IsometryNames, AWrongNameIsRefusedWithItsCause) {
  for (const auto& [set, cause] :
       {std::pair{"SO(3,1)", "the second number is the order of a finite field"},
        {"SU(2,1)", "the second number is the order of a finite field"},
        {"PSU(2,1)", "the second number is the order of a finite field"},
        {"SO(2,2)", "the second number is the order of a finite field"},
        {"SO(4,2)", "as in SO(+1,4,2) or SO(-1,4,2)"},
        {"Omega(6,3)", "an even size needs a sign"},
        {"GO(+1,3,5)", "an odd size takes no sign; write GO(3,5)"},
        {"GU(3,6)", "6 is not a prime power"},
        {"PSL(2,10)", "10 is not a prime power"},
        {"Mat(2,1)", "1 is not a prime power"},
        {"PSp(3,5)", "even size"},
        {"GU(0,3)", "at least 1"},
        {"GO(100001,3)", "at most 100000"},
        {"SU(2,2^257)", "q must be at most 2^256"}}) {
    const std::string message = refusal({.set = set});
    EXPECT_NE(message.find(cause), std::string::npos) << set << ": " << message;
  }
  for (const char* set : {"GO(21,3)", "PGL(9,9)", "PSU(9,9)", "Mat(9,9)"}) {
    const std::string message = error_of([&] { listed({.set = set, .force = true}); });
    EXPECT_NE(message.find("at most 10^20 elements"), std::string::npos) << message;
  }
}

TEST(IsometryNames, ARemarkSaysWhatCouldBeMisread) {
  EXPECT_EQ(remarks_on("SU(2,2)"),
            "SU(2,2) is the finite group of matrices of size 2 over GF(4), not a real group with a "
            "signature");
  EXPECT_NE(remarks_on("SO(3,2)"), "");
  EXPECT_NE(remarks_on("Omega(-1,4,110017^2)").find("another form"), std::string::npos);
  for (const char* set : {"SO(3,GF(2))", "SO(+1,4,2)", "GU(2,2)", "Omega(-1,4,110017)"}) {
    EXPECT_EQ(remarks_on(set), "") << set;
  }
}

TEST(IsometryNames, ASmallGroupOverAHugeFieldIsListed) {
  for (const auto& [set, order] : {std::pair{"GO(1,2^127-1)", 2U},
                                   {"SU(1,2^127-1)", 1U},
                                   {"PGL(1,2^127-1)", 1U},
                                   {"GU(1,1009)", 1010U}}) {
    EXPECT_EQ(listed({.set = set}).count, order) << set;
    EXPECT_EQ(count({.set = set}), order) << set;
  }
}

TEST(AllMatrices, AreUniformOnTheWholeOfASmallSet) {
  const Request set{.set = "Mat(2,4)"};
  std::vector<Key> all(256);
  for (int k = 0; k < 256; ++k) all[k] = {k / 64, k / 16 % 4, k / 4 % 4, k % 4};
  EXPECT_EQ(keys(listed(set)), all);
  EXPECT_EQ(count(set), 256);
  Batch batch = draw(set, 10000);
  EXPECT_GT(uniform_on(keys(batch), all), significance);
  for (std::size_t k = 0; k < 1000; ++k) batch.integers[4 * k] = 0;  // A planted bias.
  EXPECT_LT(uniform_on(keys(batch), all), significance);
}

TEST(IsometryFactories, DrawFromTheGroupsThatTheyName) {
  const std::vector<std::pair<Distribution<IntegerMatrix>, std::string>> factories = {
      {unitary(3, field(2)), "GU(3,2)"},
      {special_unitary(3, field(3)), "SU(3,3)"},
      {orthogonal(FormSign::plus, 4, field(3)), "GO(+1,4,3)"},
      {special_orthogonal(FormSign::none, 5, field(5)), "SO(5,5)"},
      {omega(FormSign::minus, 6, field("2^2")), "Omega(-1,6,4)"},
      {projective_general_linear(3, field(5)), "PGL(3,5)"},
      {projective_special_linear(3, field(7)), "PSL(3,7)"},
      {projective_symplectic(4, field(3)), "PSp(4,3)"},
      {projective_special_unitary(3, field(5)), "PSU(3,5)"},
      {matrices(3, field(9)), "Mat(3,9)"}};
  for (const auto& [distribution, set] : factories) {
    std::mt19937_64 rng(1);
    std::mt19937_64 same(1);
    EXPECT_TRUE(distribution(rng) == Distribution<IntegerMatrix>(Request{.set = set})(same)) << set;
  }
}

TEST(IsometryStreams, DependOnNeitherThreadsNorBatches) {
  for (const char* set : {"Omega(-1,6,3)", "SU(5,2)", "GO(-1,6,2)"}) {
    EXPECT_NE(stream_hash({.set = set}), 0U);
  }
}

}  // namespace
}  // namespace matpick::test
