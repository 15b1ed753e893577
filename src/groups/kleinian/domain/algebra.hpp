// Group elements on balls, and the one rule by which a construction decides signs.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "groups/kleinian/group.hpp"
#include "groups/kleinian/space.hpp"

namespace matpick::kleinian {

// The ways in which one attempt at a domain ends early.
struct Undecided {};        ///< The balls are too wide.
struct FixedBasePoint {};   ///< An element other than ±I fixes the base point.
struct NotDiscrete {};      ///< Two elements break Jørgensen's inequality.
struct EndlessRotation {};  ///< A rotation has no order that the generators' sizes could explain.
struct OverBudget {};

inline constexpr std::uint64_t default_budget = 1'000'000;

/// The work left, in units of about one product of matrices, and what the work has shown so far.
struct Budget {
  std::uint64_t limit = default_budget;
  std::uint64_t used = 0;
  double least_displacement = HUGE_VAL;  ///< Of the base point, by an element that moves it.

  /// Throws OverBudget, and checks for cancellation.
  void spend(std::uint64_t work);
};

/// An element, conjugated so that the base point is j.
struct Element {
  BallMatrix matrix{};
  RoughMatrix near{};  ///< The matrix in doubles.
  /// With decimal generators, the derivatives along two fixed changes of the generators. They give
  /// the radii, which would grow exponentially along a word under the rules of ball arithmetic.
  std::array<RoughMatrix, 2> drift{{{0, 0, 0, 0}, {0, 0, 0, 0}}};
  Word word{};
};

/// The choices of one attempt.
struct Attempt {
  UpperPoint base{};
  Precision precision = 0;
  int doubted_digits = 0;  ///< How many of the last digits of decimal generators may be wrong.
};

class Algebra {
 public:
  Algebra(const Group& group, const Attempt& attempt, Budget& budget);

  [[nodiscard]] int dimension() const { return dimension_; }
  [[nodiscard]] Precision precision() const { return precision_; }
  [[nodiscard]] Budget& budget() const { return *budget_; }
  /// log2 of the widest ball that was taken for 0.
  [[nodiscard]] double log2_widest_zero() const { return log2_widest_zero_; }

  /// The element for the matrix of generator `number`, counted from 1.
  [[nodiscard]] Element generator(const BallMatrix& matrix, std::size_t number) const;

  [[nodiscard]] Element product(const Element& g, const Element& h) const;
  [[nodiscard]] Element power(const Element& g, const mpz_class& exponent) const;
  [[nodiscard]] static Element inverse(const Element& g);

  /// A ball that holds 0 counts as 0 if it is narrow, and throws Undecided if it is not.
  int sign(const Ball& x);
  bool is_zero(const ComplexBall& z);
  /// Up to sign.
  bool equal(const BallMatrix& m, const BallMatrix& n);
  bool is_identity(const Element& g) { return equal(g.matrix, {}); }
  /// Whether g is a rotation of no order up to 2^(precision / 4). Always false for decimals.
  [[nodiscard]] bool is_endless_rotation(const Element& g) const;

 private:
  void finish(Element& g) const;

  int dimension_;
  Precision precision_;
  Budget* budget_;
  BallMatrix base_;
  std::optional<double> log2_noise_;  // The error of decimal generators.
  double log2_tolerance_;
  double log2_widest_zero_ = -HUGE_VAL;
};

}  // namespace matpick::kleinian
