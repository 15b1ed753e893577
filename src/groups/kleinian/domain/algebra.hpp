// Group elements on balls, and the one rule by which a construction decides signs.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "groups/kleinian/group.hpp"
#include "groups/kleinian/space.hpp"

namespace matpick::kleinian {

/// The ways in which one attempt at a domain ends early.
struct Setback {};
struct Undecided : Setback {};       ///< The balls are too wide.
struct FixedBasePoint : Setback {};  ///< An element other than ±I fixes the base point.
/// These two elements break Jørgensen's inequality.
struct NotDiscrete : Setback {
  Word first;
  Word second;
};
/// A rotation has no order that the generators' sizes could explain.
struct EndlessRotation : Setback {};
struct OverBudget : Setback {};
struct WordsTooLong : Setback {};

/// It lasts about a minute.
inline constexpr std::uint64_t default_budget = 10'000'000;
inline constexpr std::uint64_t unlimited_budget = UINT64_MAX;

/// The work left, in units of about one product of matrices, and what the work has shown so far.
struct Budget {
  std::uint64_t limit = default_budget;
  std::uint64_t used = 0;
  double least_displacement = HUGE_VAL;  ///< Of the base point, by an element that moves it.
  std::size_t faces = 0;                 ///< Of the cell that is being cut.

  /// Throws OverBudget, checks for cancellation, and now and then notes the progress.
  void spend(std::uint64_t work);
};

/// An element, conjugated so that the base point is j.
struct Element {
  ArbMatrix2 matrix{};
  RoughMatrix near{};  ///< The matrix in doubles.
  /// With decimal generators, the derivatives along two fixed changes of the generators. They give
  /// the radii, which would grow exponentially along a word under the rules of ball arithmetic.
  std::array<RoughMatrix, 2> drift{{{0, 0, 0, 0}, {0, 0, 0, 0}}};
  Word word{};
  std::shared_ptr<const AlgebraicMatrix> algebraic{};  ///< The matrix itself, in a proof.
};

/// The choices of one attempt.
struct Attempt {
  UpperPoint base{};
  Precision precision = 0;
  int doubted_digits = 0;  ///< How many of the last digits of decimal generators may be wrong.
  bool proves = false;     ///< Whether exact arithmetic must confirm each equality.
};

/// The check of an equality on which no verdict rests.
inline bool needs_no_proof() { return true; }

class Algebra {
 public:
  Algebra(const Group& group, const Attempt& attempt, Budget& budget);

  [[nodiscard]] int dimension() const { return dimension_; }
  [[nodiscard]] Precision precision() const { return precision_; }
  [[nodiscard]] Budget& budget() const { return *budget_; }
  [[nodiscard]] bool proves() const { return proves_; }
  /// log2 of the widest ball that was taken for 0.
  [[nodiscard]] double log2_widest_zero() const { return log2_widest_zero_; }

  /// The element for the matrix of generator `number`, counted from 1.
  [[nodiscard]] Element generator(const ArbMatrix2& matrix, std::size_t number) const;
  [[nodiscard]] std::vector<Element> generators(const Group& group) const;
  /// An element of an algebra with another base point, moved to this one's.
  [[nodiscard]] Element adopt(Element g, const Algebra& other) const;
  /// A matrix that takes j to this base point, in the coordinates of the other algebra.
  [[nodiscard]] ArbMatrix2 frame_in(const Algebra& other) const;

  [[nodiscard]] Element product(const Element& g, const Element& h) const;
  [[nodiscard]] Element power(const Element& g, const mpz_class& exponent) const;
  [[nodiscard]] static Element inverse(const Element& g);
  [[nodiscard]] Element value(const Word& word, const std::vector<Element>& generators) const;

  /// A ball that holds 0 counts as 0 if it is narrow, and throws Undecided if it is not.
  /// In a proof, `vanishes()` must also find that the number is exactly 0.
  template <typename Check>
  int sign(const ArbReal& x, const Check& vanishes) {
    if (const auto decided = x.sign()) return *decided;
    take_for_zero(x);
    if (proves_ && !vanishes()) throw Undecided();
    return 0;
  }
  template <typename Check>
  bool is_zero(const ArbComplex& z, const Check& vanishes) {
    return may_vanish(z) && sign(z.re, vanishes) == 0 && sign(z.im, vanishes) == 0;
  }
  /// Up to sign.
  bool equal(const Element& g, const Element& h);
  bool is_identity(const Element& g) { return equal(g, identity()); }
  [[nodiscard]] Element identity() const;
  /// Whether g is a rotation of no order up to 2^(precision / 4). Always false for decimals.
  [[nodiscard]] bool is_endless_rotation(const Element& g) const;

 private:
  void finish(Element& g) const;
  void take_for_zero(const ArbReal& x);

  int dimension_;
  Precision precision_;
  bool proves_;
  Budget* budget_;
  ArbMatrix2 base_;
  std::optional<double> log2_noise_;  // The error of decimal generators.
  double log2_tolerance_;
  double log2_widest_zero_ = -HUGE_VAL;
};

}  // namespace matpick::kleinian
