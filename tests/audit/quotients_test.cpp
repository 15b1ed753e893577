// The quotients of groups whose subgroups are known.
#include "audit/quotients.hpp"

#include <gtest/gtest.h>

#include <set>

namespace matpick::auditing {
namespace {

Word repeated(const Word& word, int times) {
  Word result;
  for (int k = 0; k < times; ++k) result.insert(result.end(), word.begin(), word.end());
  return result;
}

std::vector<std::size_t> primitive_degrees(const Presentation& group, std::size_t most) {
  const PrimitiveActions found = primitive_actions(group);
  EXPECT_GE(found.complete_degree, most);
  std::vector<std::size_t> degrees;
  for (const Action& action : found.actions) {
    if (action[0].size() <= most) degrees.push_back(action[0].size());
  }
  return degrees;
}

TEST(AuditQuotients, EachClassOfMaximalSubgroupsIsFoundOnce) {
  using Degrees = std::vector<std::size_t>;
  const Word a2 = {{1, 2}};
  const Word b3 = {{2, 3}};
  const Word ab = {{1, 1}, {2, 1}};
  const Word commutator = {{1, 1}, {2, 1}, {1, -1}, {2, -1}};
  EXPECT_EQ(primitive_degrees({2, {a2, b3, repeated(ab, 4)}}, 16), (Degrees{3, 4}));      // S4.
  EXPECT_EQ(primitive_degrees({2, {a2, b3, repeated(ab, 5)}}, 16), (Degrees{5, 6, 10}));  // A5.
  EXPECT_EQ(primitive_degrees({2, {a2, b3, repeated(ab, 7), repeated(commutator, 4)}}, 16),
            (Degrees{7, 7, 8}));  // PSL(2,7).
  // The free group has 3 maps onto S3, 4 onto A4 and 9 onto S4, up to automorphisms.
  EXPECT_EQ(primitive_degrees({2, {}}, 4).size(), 16U);
  EXPECT_EQ(primitive_actions({2, {{{1, 1'000'000'000}}}}).complete_degree, 2U);
}

TEST(AuditQuotients, EachCyclicQuotientIsFoundOnce) {
  const Presentation modular{2, {{{1, 2}}, {{2, 3}}}};
  EXPECT_EQ(cyclic_quotients(modular, 2, 40), (std::vector<std::vector<long>>{{1, 0}}));
  EXPECT_TRUE(cyclic_quotients(modular, 5, 40).empty());
  std::set<std::vector<long>> maps;
  for (const std::vector<long>& images : cyclic_quotients({3, {}}, 3, 40)) {
    maps.insert(images);
    maps.insert({2 * images[0] % 3, 2 * images[1] % 3, 2 * images[2] % 3});
  }
  EXPECT_EQ(maps.size(), 26U);
  EXPECT_EQ(cyclic_quotients({3, {}}, 3, 40).size(), 13U);
  EXPECT_EQ(cyclic_quotients({9, {}}, 53, 8).size(), 8U);
}

}  // namespace
}  // namespace matpick::auditing
