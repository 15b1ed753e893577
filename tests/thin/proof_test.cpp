// The steps of the proof, each against something that does not share its code.
#include <gtest/gtest.h>

#include <algorithm>
#include <functional>
#include <numbers>

#include "core/arithmetic/portable_math.hpp"
#include "groups/kleinian/orbit/entry_writer.hpp"
#include "groups/thin/fast/spelling.hpp"
#include "thin_groups.hpp"

namespace matpick::test {
namespace {

using kleinian::Move;
using kleinian::Path;

/// Goes through every walk that stops with a chance of at least c.
class LikelyWalks {
 public:
  using Receiver = std::function<void(Path, const std::vector<std::uint32_t>& labels)>;

  LikelyWalks(const thin::Descent& descent, Receiver receive)
      : automaton_(descent.table.automaton),
        chances_(descent.chances),
        least_(std::ldexp(descent.least_fraction, static_cast<int>(descent.least_exponent))),
        receive_(std::move(receive)) {
    visit(0, 1);
  }

 private:
  static double share(std::uint64_t chance) { return std::ldexp(static_cast<double>(chance), -53); }

  void follow(const thin::Edge& edge, const Move& move, double chance) {
    if (chance < least_) return;
    path_.insert(path_.begin(), move);
    labels_.push_back(edge.label);
    visit(edge.target, chance);
    path_.erase(path_.begin());
    labels_.pop_back();
  }

  void follow_long_jumps(const thin::Edge& edge, std::uint32_t cusp, double chance) {
    const auto& [doubling, totals] = chances_.long_jumps[cusp];
    const bool plane = automaton_.ranks[cusp] == 2;
    chance *= 1 - share(doubling);
    for (std::int64_t side = 1; chance >= least_; side *= 2) {
      for (std::size_t k = 0; k < totals.size(); ++k) {
        const double each = chance * share(totals[k] - (k > 0 ? totals[k - 1] : 0));
        const auto [i, j] = automaton_.blocks[cusp][k].corner;
        for (std::int64_t low = 0; each >= least_ && low < (plane ? side * side : side); ++low) {
          follow(edge, {cusp, true, {side * i + low % side, side * j + low / side}}, each);
        }
      }
      chance *= share(doubling) / (plane ? 4 : 2);
    }
  }

  void visit(std::uint32_t state, double chance) {
    std::uint64_t total = 0;
    std::size_t number = automaton_.first_edges[state];
    for (const thin::Edge& edge : automaton_.edges_of(state)) {
      const std::uint64_t before = std::exchange(total, chances_.edges[number++]);
      const thin::Label& label = automaton_.labels[edge.label];
      if (label.isometry) {
        follow(edge, label.move, chance * share(total - before));
      } else {
        follow_long_jumps(edge, label.move.index, chance * share(total - before));
      }
    }
    if (chance * (1 - share(total)) >= least_) receive_(path_, labels_);
  }

  const thin::Automaton& automaton_;
  const thin::Chances& chances_;
  double least_;
  Receiver receive_;
  std::vector<Move> path_;
  std::vector<std::uint32_t> labels_;
};

bool is_plain_spelling(const thin::Tree& tree, Path path) {
  for (std::size_t k = 1; k <= path.size(); ++k) {
    if (!tree.begins_with_parent_move(path.last(k))) return false;
  }
  return true;
}

// Uniformity without statistics: the walks that a trial can accept are the elements, each once.
TEST(Descent, EveryElementHasOneSpellingAndItIsLikelyEnough) {
  int long_jumps = 0;
  int misspellings = 0;
  for (const ThinGroup& group : thin_groups) {
    const thin::Descent descent = descent_of(group.request());
    const Batch list = listed(group.request());
    Batch one{list.layout};
    one.resize(1);
    std::vector<Key> found;
    const LikelyWalks walks(descent, [&](Path path, const std::vector<std::uint32_t>& labels) {
      if (!descent.bound.holds(path)) return;
      const bool spells = is_spelling(descent.tree, descent.table.automaton, path, labels);
      if (!spells || found.size() % 8 == 0) {
        ASSERT_EQ(spells, is_plain_spelling(descent.tree, path)) << group.name;
      }
      misspellings += spells ? 0 : 1;
      if (!spells) return;
      for (const auto label : labels) long_jumps += !descent.table.automaton.labels[label].isometry;
      write_element(descent.tree.tiling(), path, kleinian::Sign::positive, one.layout, one.slot(0));
      found.push_back(rounded_keys(one)[0]);
    });
    std::vector<Key> all = rounded_keys(list);
    std::ranges::sort(all);
    std::ranges::sort(found);
    EXPECT_TRUE(found == all) << group.name << ": " << found.size() << " of " << all.size();
  }
  EXPECT_GT(long_jumps, 100);
  EXPECT_GT(misspellings, 100);
}

// Walks of up to 30 moves, with jumps of any length.
TEST(Descent, DoublesAgreeWithTheParentRuleAndTheWalkKnowsItsChance) {
  const thin::Descent descent = descent_of({.norm = "1e4", .generators_text = gasket});
  thin::Chances reckless = descent.chances;
  for (auto& law : reckless.long_jumps) law.doubling = thin::certainty / 64 * 63;
  thin::Walk walk(descent.table.automaton, reckless);
  BitSource source(1, 0);
  std::array<int, 2> answers{};
  std::size_t most_bits = 0;
  for (int k = 0; k < 300; ++k) {
    walk.restart();
    while (walk.labels().size() < 30 && walk.step(source) != nullptr) {
    }
    const std::vector<Move> path = walk.path();
    const bool spells = is_spelling(descent.tree, descent.table.automaton, path, walk.labels());
    ASSERT_EQ(spells, is_plain_spelling(descent.tree, path));
    ++answers[spells ? 1 : 0];
    for (const Move& move : path) most_bits = std::max(most_bits, move.powers[0].bits());
    const ArbReal chance = walk.chance(64);
    const auto exponent = static_cast<slong>(log(chance).to_double() * std::numbers::log2e);
    EXPECT_NEAR(walk.scaled_chance(exponent) / ldexp(chance, -exponent).to_double(), 1, 1e-12);
  }
  EXPECT_GT(std::min(answers[0], answers[1]), 10);
  EXPECT_GT(most_bits, 100U);
}

TEST(Descent, TheImageOfARegionHoldsTheImagesOfItsPoints) {
  const thin::Descent descent = descent_of({.norm = "10", .generators_text = gasket});
  const kleinian::Tiling& tiling = descent.tree.tiling();
  BitSource source(2, 0);
  const auto random_path = [&] {
    std::vector<Move> path(1 + source.below(8));
    for (Move& move : path) move.index = static_cast<std::uint32_t>(source.below(6));
    return path;
  };
  int deeper = 0;
  for (int k = 0; k < 500; ++k) {
    const ArbMatrix2 matrix = tiling.product(random_path(), 256);
    const ArbMatrix2 point = descent.tree.frame(random_path(), 256);
    // The point lies on the rim of the region.
    const double radius = std::ldexp(1, -2 - static_cast<int>(source.below(50)));
    const double x = source.unit() - 0.5;
    const double y = source.unit() - 0.5;
    const thin::Vector offset = radius * unit(thin::Vector{x, y, source.unit() - 0.5});
    const auto image =
        thin::Isometry(matrix)({thin::region_of(point).centre + offset, radius + 0x1p-50});
    const double stretch = log((norm2(matrix * point) + 2) / (norm2(point) + 2)).to_double();
    if (stretch <= 0) {
      EXPECT_NE(image.deeper, thin::Truth::yes);
      continue;
    }
    ++deeper;
    ASSERT_NE(image.deeper, thin::Truth::no);
    EXPECT_LE(image.log_stretch.lower, stretch);
    EXPECT_GE(image.log_stretch.upper, stretch);
    EXPECT_LE(length(thin::region_of(matrix * point).centre - image.region.centre),
              image.region.radius);
  }
  EXPECT_GT(deeper, 300);
}

TEST(Descent, ThePortableFunctionsAreAsAccurateAsTheMarginsSuppose) {
  for (double x = -600; x < 600; x += 1.37) {
    const double y = portable_exp(x);
    EXPECT_LT(abs(ArbReal(y, 128) / exp(ArbReal(x, 128)) - 1).upper(), 0x1p-48);
    EXPECT_LT(abs(ArbReal(portable_log(y), 128) - log(ArbReal(y, 128))).upper(),
              0x1p-48 * (1 + std::abs(x)));
  }
}

TEST(Descent, AnExponentBelowTheCriticalOneIsNeverAccepted) {
  thin::Descent descent = descent_of({.norm = "1e30", .generators_text = schottky_plane});
  descent.table.exponents = {0.35, 0.2};
  EXPECT_GT(find_chances(descent.tree, descent.table, 1e-3).value().exponent, 0.29138);
  EXPECT_LT(proven_lower_exponent(descent.tree, descent.table, 1e-3), 0.29140);
}

TEST(Descent, AConstantThatIsTooLargeIsAnErrorAndNotABias) {
  thin::Descent descent = descent_of({.norm = "1e4", .generators_text = schottky_plane});
  descent.least_exponent += 2;
  thin::Walk walk(descent.table.automaton, descent.chances);
  BitSource source(1, 0);
  const std::string message = error_of([&] {
    for (int k = 0; k < 1000; ++k) static_cast<void>(descent.trial(walk, source));
  });
  EXPECT_TRUE(message.starts_with("internal error")) << message;
}

}  // namespace
}  // namespace matpick::test
