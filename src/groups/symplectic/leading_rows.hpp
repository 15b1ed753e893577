// The first two rows v and u of a trial, with ω(v, u) = 0, and without lattice reduction.
//
// Let N be the largest coefficient of ω(v, ·). Its coordinate of u follows from the others, which
// must satisfy one congruence modulo N. Taken in turn, each is confined to a class modulo some
// step, and for a primitive v the steps have product N. Each is found by rounding a uniform target
// to its class, so N lists of targets lead to each u. The target of the largest step comes from a
// window of a fixed multiple of N, which cancels that factor. So all pairs are equally likely.
#pragma once

#include <cstddef>
#include <vector>

#include "groups/symplectic/numbers.hpp"
#include "groups/symplectic/proposal.hpp"

namespace matpick::symplectic {

/// Up to size 8, no number reaches 64 times the squared bound.
template <typename Int>
class LeadingRows {
 public:
  LeadingRows(const Proposal& proposal, std::size_t size)
      : proposal_(proposal),
        size_(size),
        room_(convert<Int>(proposal.room())),
        first_(size),
        second_(size),
        form_(size),
        classes_(size) {}

  /// Returns false unless v is primitive, u is not longer, and both fit in the room.
  bool draw(const Candidate& candidate, BitSource& source) {
    for (std::size_t i = 0; i < size_; ++i) {
      refine(source, candidate.leading[i], proposal_.shift(), first_[i]);
    }
    if (!find_classes()) return false;
    round_targets(candidate, source);
    const Int first2 = dot(first_.data(), first_.data(), size_);
    const Int second2 = dot(second_.data(), second_.data(), size_);
    return second2 <= first2 && second2 <= room_ - first2;
  }

  [[nodiscard]] const std::vector<Int>& first() const { return first_; }
  [[nodiscard]] const std::vector<Int>& second() const { return second_; }

 private:
  /// A coordinate is −inverse·(the sum so far)/divisor modulo the step.
  struct Class {
    Int step{};
    Int divisor{};
    Int inverse{};
  };

  bool find_classes() {
    const std::size_t half = size_ / 2;
    pivot_ = 0;
    modulus_ = Int(0);
    for (std::size_t i = 0; i < size_; ++i) {
      form_[i] = i < half ? -first_[half + i] : first_[i - half];
      if (Int size = magnitude(form_[i]); size > modulus_) {
        modulus_ = std::move(size);
        pivot_ = i;
      }
    }
    if (sign_of(modulus_) == 0) return false;
    Int divisor = modulus_;
    widest_ = size_;
    for (std::size_t i = size_; i-- > 0;) {
      if (i == pivot_) continue;
      classes_[i].step = Int(1);
      if (divisor != Int(1)) {
        auto common = bezout(form_[i], divisor);
        classes_[i] = {quotient(divisor, common.gcd), common.gcd, std::move(common.first)};
        divisor = std::move(common.gcd);
      }
      if (widest_ == size_ || classes_[i].step > classes_[widest_].step) widest_ = i;
    }
    return divisor == Int(1);
  }

  void round_targets(const Candidate& candidate, BitSource& source) {
    Int sum{};
    std::size_t next = size_;
    for (std::size_t i = 0; i < size_; ++i) {
      if (i == pivot_) continue;
      Int& value = second_[i];
      if (i == widest_) {
        value = random_below(source, modulus_);
        add_product(value, modulus_, Int(candidate.window_part));
        value = quotient(value, Int(window_parts));
        value -= quotient(modulus_ * Int(proposal_.window()), Int(2));
      } else {
        refine(source, candidate.leading[next++], proposal_.shift(), value);
      }
      if (const auto& [step, divisor, inverse] = classes_[i]; step != Int(1)) {
        value -= quotient(step, Int(2));
        value += residue(-(residue(quotient(sum, divisor), step) * inverse + value), step);
      }
      add_product(sum, form_[i], value);
    }
    second_[pivot_] = quotient(-sum, form_[pivot_]);
  }

  const Proposal& proposal_;
  std::size_t size_;
  Int room_;
  std::vector<Int> first_;
  std::vector<Int> second_;
  std::vector<Int> form_;
  std::vector<Class> classes_;
  Int modulus_{};
  std::size_t pivot_ = 0;
  std::size_t widest_ = 0;
};

}  // namespace matpick::symplectic
