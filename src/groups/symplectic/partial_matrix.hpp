// A symplectic matrix under construction, with upper rows v₁ … vₙ and lower rows w₁ … wₙ.
//
// Write πₖ for the projection along v₁ … vₖ₋₁. The matrix is *ordered* if, for each k, πₖvₖ is at
// least as long as πₖvⱼ and πₖwⱼ for every j ≥ k. Then the Gram–Schmidt coefficient of such a row
// on vₖ is strictly between −1 and 1, so one bit fixes it once the row is known modulo vₖ.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "groups/symplectic/numbers.hpp"
#include "matpick/matrix.hpp"

namespace matpick::symplectic {

/// Indices count from 0. Every method that returns false has shown that the trial fails.
template <typename Int>
class PartialMatrix {
 public:
  explicit PartialMatrix(std::size_t size)
      : size_(size),
        genus_(size / 2),
        rows_(size, size),
        normals_(genus_, size),
        minors_(genus_ + 1, Int(1)),
        ties_(genus_) {}

  /// `room` is the bound on the squared norm, less 1 for each lower row.
  void reset(const Int& room) {
    for (std::size_t i = 0; i < size_; ++i) {
      for (std::size_t j = 0; j < size_; ++j) rows_(i, j) = Int(i == j ? 1 : 0);
    }
    std::ranges::fill(ties_, 1);
    room_ = room;
  }

  /// Until it is complete, pairs k, k + 1, … are a symplectic basis of the lattice of vectors that
  /// the form annuls with v₀ … vₖ₋₁, modulo those rows.
  [[nodiscard]] const Matrix<Int>& rows() const { return rows_; }
  /// The Gram determinant of the first `count` upper rows.
  [[nodiscard]] const Int& minor(std::size_t count) const { return minors_[count]; }
  /// The projection of upper row k along the earlier ones, times minor(k).
  [[nodiscard]] const Int* normal(std::size_t k) const { return &normals_(k, 0); }
  [[nodiscard]] const Int& room() const { return room_; }

  /// Makes `row` upper row k. The form must annul it with the earlier ones.
  bool set_upper_row(std::size_t k, const Int* row) {
    if (!admit(row, k, 0) || !turn_basis_to(k, row)) return false;
    std::copy_n(row, size_, upper(k));
    Int* normal = &normals_(k, 0);
    std::copy_n(row, size_, normal);
    for (std::size_t j = 0; j < k; ++j) {
      const Int along = dot(row, &normals_(j, 0), size_);
      for (std::size_t i = 0; i < size_; ++i) {
        normal[i] *= minors_[j + 1];
        subtract_product(normal[i], along, normals_(j, i));
        if (j > 0) normal[i] = quotient(normal[i], minors_[j]);
      }
    }
    minors_[k + 1] = dot(row, normal, size_);
    return true;
  }

  /// Moves each coefficient on the first `count` upper rows to [0, 1) or [−1, 0), as a bit says.
  void lift(Int* row, std::size_t count, BitSource& source) const {
    for (std::size_t j = count; j-- > 0;) {
      Int multiple = quotient(dot(row, normal(j), size_), minors_[j + 1]);
      if (source.bit()) multiple += Int(1);
      subtract_multiple(row, multiple, &rows_(j, 0), size_);
    }
  }

  /// Given all upper rows, draws the lower ones. A matrix with ties has several orders, and is
  /// kept with a chance that makes them count as one.
  bool complete(BitSource& source) {
    for (std::size_t k = genus_; k-- > 0;) {
      Int* row = lower(k);
      for (std::size_t j = k + 1; j < genus_; ++j) {
        subtract_multiple(row, omega(upper(j), row, size_), lower(j), size_);
        subtract_multiple(row, omega(row, lower(j), size_), upper(j), size_);
      }
      // Euclid leaves the row long along the earlier upper rows; this keeps its products small.
      if (k == 1)
        subtract_multiple(row, quotient(dot(row, upper(0), size_), minors_[1]), upper(0), size_);
      lift(row, k + 1, source);
      if (!admit(row, k + 1, 1)) return false;
    }
    return std::ranges::all_of(ties_,
                               [&](auto ties) { return ties == 1 || source.below(ties) == 0; });
  }

 private:
  Int* upper(std::size_t k) { return &rows_(k, 0); }
  Int* lower(std::size_t k) { return &rows_(genus_ + k, 0); }

  /// Charges a row to the norm, and compares it with the first `count` upper rows.
  bool admit(const Int* row, std::size_t count, int reserved) {
    Int length2 = dot(row, row, size_);  // Of its projection πⱼ, times minor(j).
    room_ += Int(reserved);
    room_ -= length2;
    if (sign_of(room_) < 0) return false;
    for (std::size_t j = 0; j < count; ++j) {
      if (length2 > minors_[j + 1]) return false;
      if (length2 == minors_[j + 1]) ++ties_[j];
      if (j + 1 == count) break;
      const Int along = dot(row, normal(j), size_);
      length2 *= minors_[j + 1];
      subtract_product(length2, along, along);
      if (j > 0) length2 = quotient(length2, minors_[j]);
    }
    return true;
  }

  /// Euclid's algorithm within each pair, then among pairs, until the row is basis vector k.
  bool turn_basis_to(std::size_t k, const Int* row) {
    Int gathered = turn_pair_to(k, k, row);
    for (std::size_t j = k + 1; j < genus_; ++j) {
      const Int part = turn_pair_to(k, j, row);
      if (sign_of(part) == 0) continue;
      const auto [gcd, s, t] = bezout(gathered, part);
      const Int a = quotient(gathered, gcd);
      const Int b = quotient(part, gcd);
      mix(upper(k), upper(j), a, b, -t, s);
      mix(lower(k), lower(j), s, t, -b, a);
      gathered = gcd;
    }
    return gathered == Int(1);
  }

  /// Returns the row's coordinate on the new upper vector j; that on the lower one becomes 0.
  Int turn_pair_to(std::size_t k, std::size_t j, const Int* row) {
    const Int a = k == 0 ? row[j] : omega(row, lower(j), size_);
    const Int b = k == 0 ? row[genus_ + j] : omega(upper(j), row, size_);
    const auto [gcd, s, t] = bezout(a, b);
    if (sign_of(gcd) == 0) return gcd;
    if (k == 0) {  // The basis is still the standard one.
      upper(j)[j] = quotient(a, gcd);
      upper(j)[genus_ + j] = quotient(b, gcd);
      lower(j)[j] = -t;
      lower(j)[genus_ + j] = s;
    } else if (k + 1 == genus_) {  // The row itself is about to replace the upper vector.
      for (std::size_t i = 0; i < size_; ++i) lower(j)[i] *= s;
      subtract_multiple(lower(j), t, upper(j), size_);
    } else {
      mix(upper(j), lower(j), quotient(a, gcd), quotient(b, gcd), -t, s);
    }
    return gcd;
  }

  /// (x, y) ← (a·x + b·y, c·x + d·y).
  void mix(Int* x, Int* y, const Int& a, const Int& b, const Int& c, const Int& d) {
    for (std::size_t i = 0; i < size_; ++i) {
      Int mixed{};
      if (sign_of(y[i]) != 0) {
        mixed = b * y[i];
        y[i] *= d;
      }
      if (sign_of(x[i]) != 0) {
        add_product(mixed, a, x[i]);
        add_product(y[i], c, x[i]);
      }
      x[i] = std::move(mixed);
    }
  }

  std::size_t size_;
  std::size_t genus_;
  Matrix<Int> rows_;
  Matrix<Int> normals_;
  std::vector<Int> minors_;
  std::vector<std::uint64_t> ties_;  ///< How many rows are as long as upper row k, itself included.
  Int room_{};
};

}  // namespace matpick::symplectic
