#include "groups/thin/walk.hpp"

#include <algorithm>
#include <bit>
#include <numbers>

#include "core/arithmetic/portable_math.hpp"

namespace matpick::thin {

void Walk::restart() {
  state_ = 0;
  labels_.clear();
  long_jumps_.clear();
  factors_.clear();
  shift_ = exponent_ = 0;
  fraction_ = 1;
}

std::size_t Walk::look_up(std::span<const std::uint64_t> totals, std::uint64_t ticket) {
  const std::size_t place = std::ranges::upper_bound(totals, ticket) - totals.begin();
  const std::uint64_t share =
      (place < totals.size() ? totals[place] : certainty) - (place > 0 ? totals[place - 1] : 0);
  factors_.push_back(share);
  shift_ += chance_bits;
  fraction_ *= static_cast<double>(static_cast<std::int64_t>(share)) / certainty;
  if (fraction_ < 0x1p-64) {
    fraction_ *= 0x1p64;
    exponent_ -= 64;
  }
  return place;
}

std::span<const std::uint64_t> Walk::state_totals() const {
  const std::uint64_t* totals = chances_->edges.data();
  return {totals + automaton_->first_edges[state_], totals + automaton_->first_edges[state_ + 1]};
}

const Edge* Walk::take(std::uint64_t ticket, BitSource& source) {
  const std::span<const Edge> edges = automaton_->edges_of(state_);
  const std::size_t place = look_up(state_totals(), ticket);
  if (place == edges.size()) return nullptr;
  const Edge& edge = edges[place];
  const Label& label = automaton_->labels[edge.label];
  if (!label.isometry) draw_long_jump(label.move.index, source);
  labels_.push_back(edge.label);
  state_ = edge.target;
  return &edge;
}

const Edge* Walk::step(BitSource& source) { return take(source.bits(chance_bits), source); }

const Edge* Walk::forced_step(BitSource& source) {
  const std::span<const std::uint64_t> totals = state_totals();
  if (totals.empty()) return nullptr;
  fraction_ *= certainty / static_cast<double>(totals.back());
  return take(source.below(totals.back()), source);
}

void Walk::draw_long_jump(std::uint32_t cusp, BitSource& source) {
  const Chances::LongJumps& law = chances_->long_jumps[cusp];
  std::size_t k = 0;
  while (look_up({&law.doubling, 1}, source.bits(chance_bits)) == 0) ++k;
  const Block& block = automaton_->blocks[cusp][look_up(law.blocks, source.bits(chance_bits))];
  Move& jump = long_jumps_.emplace_back(Move{cusp, true, {0, 0}});
  mpz_class low;
  for (std::size_t axis = 0; axis < automaton_->ranks[cusp]; ++axis) {
    source.bits(k, low);
    jump.powers[axis] = Integer(mpz_class((Integer(block.corner[axis]).to_mpz() << k) + low));
    shift_ += static_cast<std::int64_t>(k);
    exponent_ -= static_cast<std::int64_t>(k);
  }
  log_reach_ = static_cast<double>(k) * std::numbers::ln2 +
               portable_log((block.reach.lower + block.reach.upper) / 2);
}

std::vector<Move> Walk::path() const {
  std::vector<Move> result;
  result.reserve(labels_.size());
  auto long_jump = long_jumps_.rbegin();
  for (auto number = labels_.rbegin(); number != labels_.rend(); ++number) {
    const Label& label = automaton_->labels[*number];
    result.push_back(label.isometry ? label.move : *long_jump++);
  }
  return result;
}

ArbReal Walk::chance(Precision precision) const {
  ArbReal product(1, precision + 32);
  for (const std::uint64_t factor : factors_) product *= factor;
  return ldexp(std::move(product), static_cast<slong>(-shift_));
}

double Walk::scaled_chance(std::int64_t exponent) const {
  const std::int64_t shift = std::clamp<std::int64_t>(exponent_ - exponent, -500, 500);
  return fraction_ * std::bit_cast<double>((shift + 1023) << 52);
}

}  // namespace matpick::thin
