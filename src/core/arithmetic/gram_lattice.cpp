#include "core/arithmetic/gram_lattice.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "core/arithmetic/rough_lll.hpp"
#include "core/arithmetic/widths.hpp"
#include "matpick/monitor.hpp"

namespace matpick {
namespace {

std::size_t diagonal_bits(const Matrix<Integer>& gram) {
  std::size_t bits = 0;
  for (std::size_t i = 0; i < gram.rows(); ++i) bits += gram(i, i).bits();
  return bits;
}

}  // namespace

Matrix<Integer> multiply(const Matrix<Integer>& a, const Matrix<Integer>& b) {
  Matrix<Integer> result(a.rows(), b.columns());
  for (std::size_t i = 0; i < a.rows(); ++i) {
    for (std::size_t k = 0; k < a.columns(); ++k) {
      if (fmpz_is_zero(a(i, k).get()) != 0) continue;
      for (std::size_t j = 0; j < b.columns(); ++j) result(i, j).add_product(a(i, k), b(k, j));
    }
  }
  return result;
}

Matrix<Integer> congruent(const Matrix<Integer>& u, const Matrix<Integer>& gram) {
  const Matrix<Integer> half = multiply(u, gram);
  Matrix<Integer> result(u.rows(), u.rows());
  for (std::size_t i = 0; i < u.rows(); ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      for (std::size_t k = 0; k < u.columns(); ++k) result(i, j).add_product(half(i, k), u(j, k));
      result(j, i) = result(i, j);
    }
  }
  return result;
}

Integer nearest_quotient(const Integer& a, const Integer& b) {
  Integer quotient;
  Integer twice_rest;
  fmpz_tdiv_qr(quotient.get(), twice_rest.get(), a.get(), b.get());
  twice_rest += twice_rest;
  if (fmpz_cmpabs(twice_rest.get(), b.get()) > 0) quotient += a.sign();
  return quotient;
}

double scaled_double(const Integer& x, slong shift) {
  if (const fmpz small = *x.get();
      !COEFF_IS_MPZ(small) && std::abs(small) >> 53 == 0 && std::abs(shift) < 900) {
    return static_cast<double>(small) * power_of_two(-shift);
  }
  const slong dropped = std::max<slong>(static_cast<slong>(x.bits()) - 53, 0);
  Integer leading;
  fmpz_tdiv_q_2exp(leading.get(), x.get(), dropped);
  return std::ldexp(static_cast<double>(leading.to_int64()),
                    static_cast<int>(std::clamp<slong>(dropped - shift, -2000, 2000)));
}

GramLattice::GramLattice(Matrix<Integer> gram)
    : gram_(std::move(gram)),
      basis_(Matrix<Integer>::identity(gram_.rows())),
      coefficients_(gram_.rows(), gram_.rows()),
      minors_(gram_.rows() + 1, 1) {}

GramLattice GramLattice::reduced(Matrix<Integer> gram) {
  GramLattice lattice(std::move(gram));
  lattice.reduce();
  return lattice;
}

GramLattice GramLattice::unreduced(Matrix<Integer> gram) {
  GramLattice lattice(std::move(gram));
  lattice.orthogonalise();
  return lattice;
}

void GramLattice::orthogonalise() {
  for (std::size_t i = 0; i < size(); ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      Integer& value = j < i ? coefficients_(i, j) : minors_[i + 1];
      value = gram_(i, j);
      for (std::size_t k = 0; k < j; ++k) {
        value *= minors_[k + 1];
        value.subtract_product(coefficients_(i, k), coefficients_(j, k));
        if (k > 0) value = exact_divide(value, minors_[k]);
      }
    }
    check_cancelled();
  }
}

void GramLattice::add(std::size_t i, std::size_t j, const Integer& multiple) {
  for (std::size_t k = 0; k < size(); ++k) {
    basis_(i, k).add_product(multiple, basis_(j, k));
    gram_(i, k).add_product(multiple, gram_(j, k));
  }
  gram_(i, i).add_product(multiple, gram_(i, j));
  for (std::size_t k = 0; k < size(); ++k) gram_(k, i) = gram_(i, k);
  for (std::size_t k = 0; k < j; ++k)
    coefficients_(i, k).add_product(multiple, coefficients_(j, k));
  coefficients_(i, j).add_product(multiple, minors_[j + 1]);
}

void GramLattice::swap_with_previous(std::size_t i) {
  for (std::size_t k = 0; k < size(); ++k) {
    std::swap(basis_(i - 1, k), basis_(i, k));
    std::swap(gram_(i - 1, k), gram_(i, k));
  }
  for (std::size_t k = 0; k < size(); ++k) std::swap(gram_(k, i - 1), gram_(k, i));
  for (std::size_t k = 0; k + 1 < i; ++k) std::swap(coefficients_(i - 1, k), coefficients_(i, k));
  const Integer& shared = coefficients_(i, i - 1);
  Integer changed = exact_divide(minors_[i - 1] * minors_[i + 1] + shared * shared, minors_[i]);
  for (std::size_t k = i + 1; k < size(); ++k) {
    const Integer old = coefficients_(k, i);
    coefficients_(k, i) =
        exact_divide(minors_[i + 1] * coefficients_(k, i - 1) - shared * old, minors_[i]);
    coefficients_(k, i - 1) =
        exact_divide(changed * old + shared * coefficients_(k, i), minors_[i + 1]);
  }
  minors_[i] = std::move(changed);
}

void GramLattice::size_reduce(std::size_t i, std::size_t j) {
  const Integer quotient = nearest_quotient(coefficients_(i, j), minors_[j + 1]);
  if (quotient.sign() != 0) add(i, j, -quotient);
}

bool GramLattice::reduce_exactly(std::size_t fixed, std::size_t most_swaps) {
  for (std::size_t k = std::max<std::size_t>(fixed, 1); k < size();) {
    for (std::size_t j = k; j-- > 0;) size_reduce(k, j);
    const Integer& shared = coefficients_(k, k - 1);
    if (k == fixed ||
        (minors_[k - 1] * minors_[k + 1] + shared * shared) * 100 >= minors_[k] * minors_[k] * 99) {
      ++k;
      continue;
    }
    if (most_swaps-- == 0) return false;
    check_cancelled();
    swap_with_previous(k);
    k = std::max<std::size_t>(k - 1, 1);
  }
  return true;
}

void GramLattice::reduce_roughly(std::size_t fixed) {
  for (std::size_t bits = diagonal_bits(gram_);;) {
    check_cancelled();
    const auto step = rough_lll(gram_, fixed);
    if (!step) return;
    gram_ = congruent(step->change, gram_);
    basis_ = multiply(step->change, basis_);
    const std::size_t before = std::exchange(bits, diagonal_bits(gram_));
    if (step->is_last || bits >= before) return;
  }
}

void GramLattice::reduce(std::size_t fixed) {
  // Doubles stall on vectors of very different lengths; a few exact steps set them going again.
  // The last round is exact to the end, so the result rests on nothing that doubles did.
  for (std::size_t rounds_left = diagonal_bits(gram_) / 16;; --rounds_left) {
    reduce_roughly(fixed);
    orthogonalise();
    const std::size_t most_swaps =
        rounds_left == 0 ? std::numeric_limits<std::size_t>::max() : size() * size();
    if (reduce_exactly(fixed, most_swaps)) return;
  }
}

}  // namespace matpick
