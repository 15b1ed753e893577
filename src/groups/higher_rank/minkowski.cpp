#include "groups/higher_rank/minkowski.hpp"

#include <utility>
#include <vector>

#include "matpick/monitor.hpp"

namespace matpick::higher_rank {
namespace {

/// Schnorr and Euchner's enumeration, for the shortest combination of the first `count` vectors
/// that extends the first k to part of a basis.
class Enumeration {
 public:
  Enumeration(const GramLattice& lattice, std::size_t k, std::size_t count)
      : lattice_(lattice), k_(k), trial_(count), best_(count), best_norm2_(lattice.gram()(k, k)) {
    best_[k] = 1;
    descend(count - 1, 0, 0);
  }

  /// Vector k itself, unless another is strictly shorter.
  [[nodiscard]] const std::vector<Integer>& coefficients() const { return best_; }

 private:
  /// `above` is the squared length of the projection along vectors 0 … i, times minor(i + 1), and
  /// `divisor` is the gcd of the coefficients chosen so far from k on.
  void descend(std::size_t i, const Integer& above, const Integer& divisor) {
    check_cancelled();
    Integer offset;
    for (std::size_t j = i + 1; j < trial_.size(); ++j) {
      offset.add_product(trial_[j], lattice_.coefficient(j, i));
    }
    const auto visit = [&](const Integer& x) {
      return try_coefficient(i, x, offset, above, divisor);
    };
    if (divisor.sign() == 0 && i == k_) {
      visit(1);
      return;
    }
    Integer up = nearest_quotient(-offset, lattice_.minor(i + 1));
    Integer down = up - 1;
    // Of two opposite vectors, only the one whose last nonzero coefficient is positive.
    for (bool rises = true, falls = divisor.sign() != 0; rises || falls; up += 1, down -= 1) {
      rises = rises && visit(up);
      falls = falls && visit(down);
    }
  }

  /// Returns false if that coefficient already makes the vector too long.
  bool try_coefficient(std::size_t i, const Integer& x, Integer offset, const Integer& above,
                       const Integer& divisor) {
    offset.add_product(x, lattice_.minor(i + 1));
    Integer norm2 = above * lattice_.minor(i);
    norm2 = exact_divide(norm2.add_product(offset, offset), lattice_.minor(i + 1));
    if (norm2 >= best_norm2_ * lattice_.minor(i)) return false;
    trial_[i] = x;
    const Integer common = i >= k_ ? gcd(divisor, x) : divisor;
    if (i == k_ && common != 1) return true;
    if (i > 0) {
      descend(i - 1, norm2, common);
    } else {
      best_ = trial_;
      best_norm2_ = std::move(norm2);
    }
    return true;
  }

  const GramLattice& lattice_;
  std::size_t k_;
  std::vector<Integer> trial_;
  std::vector<Integer> best_;
  Integer best_norm2_;
};

/// Puts the shortest admissible combination of the first `count` vectors in place k.
void shorten(GramLattice& lattice, std::size_t k, std::size_t count) {
  std::vector<Integer> x = Enumeration(lattice, k, count).coefficients();
  for (std::size_t i = count - 1; i > k; --i) {
    while (x[i].sign() != 0) {
      const Integer quotient = floor_divide(x[i - 1], x[i]);
      lattice.add(i, i - 1, quotient);
      x[i - 1].subtract_product(quotient, x[i]);
      lattice.swap_with_previous(i);
      std::swap(x[i - 1], x[i]);
    }
  }
  for (std::size_t j = 0; j < k; ++j) lattice.add(k, j, x[j] * x[k]);
}

/// Each vector loses the closest vector of the lattice before it, and moves to its place by length.
void reduce_greedily(GramLattice& lattice) {
  for (std::size_t k = 1; k < lattice.size(); ++k) {
    shorten(lattice, k, k + 1);
    for (; k > 0 && lattice.gram()(k, k) < lattice.gram()(k - 1, k - 1); --k) {
      lattice.swap_with_previous(k);
    }
  }
}

}  // namespace

MovedGram minkowski(Matrix<Integer> gram) {
  GramLattice lattice = GramLattice::reduced(std::move(gram));
  const std::size_t size = lattice.size();
  if (size <= largest_greedy_size) {
    reduce_greedily(lattice);
  } else {
    for (std::size_t k = 0; k < size; ++k) {
      shorten(lattice, k, size);
      lattice.reduce(k + 1);
    }
  }
  MovedGram result = MovedGram::of(lattice);
  for (std::size_t i = 1; i < size; ++i) {
    if (result.gram(i - 1, i).sign() < 0) result.negate(i);
  }
  return result;
}

bool is_clearly_minkowski(const Matrix<Integer>& gram, std::size_t margin) {
  // Up to size 4 it is enough that the basis is sorted, and that adding earlier vectors with
  // coefficients 0 and ±1 shortens none.
  Matrix<Integer> vector(1, gram.rows());
  std::size_t choices = 3;
  for (std::size_t k = 1; k < gram.rows(); ++k, choices *= 3) {
    if (!is_clearly_less(gram(k - 1, k - 1), gram(k, k), margin)) return false;
    vector(0, k) = 1;
    for (std::size_t choice = 1; choice < choices; ++choice) {
      for (std::size_t j = 0, rest = choice; j < k; ++j, rest /= 3) {
        vector(0, j) = static_cast<int>((rest + 1) % 3) - 1;
      }
      if (!is_clearly_less(gram(k, k), congruent(vector, gram)(0, 0), margin)) return false;
    }
  }
  return true;
}

}  // namespace matpick::higher_rank
