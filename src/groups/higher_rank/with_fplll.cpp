// fplll's headers say `using namespace std`; this file's name puts it last in its folder's unit.
#include "groups/higher_rank/with_fplll.hpp"

#include <fplll/wrapper.h>

namespace matpick::higher_rank {
namespace {

/// An integer basis whose Gram matrix is close to a multiple of the lattice's, even after
/// reduction.
fplll::ZZ_mat<mpz_t> triangular_basis(const GramLattice& lattice) {
  const int size = static_cast<int>(lattice.size());
  // Enough bits that rounding is small beside the least singular value.
  slong bits = 32 + size - static_cast<slong>(lattice.minor(size).bits() / 2);
  std::size_t least = lattice.gram()(0, 0).bits();
  for (int i = 0; i < size; ++i) {
    bits += static_cast<slong>(lattice.gram()(i, i).bits() + 1) / 2;
    least = std::min(least, lattice.gram()(i, i).bits());
  }
  bits = std::max<slong>(bits - static_cast<slong>(least / 2), 0);
  fplll::ZZ_mat<mpz_t> basis(size, size);
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j <= i; ++j) {
      const mpz_class along = (j < i ? lattice.coefficient(i, j) : lattice.minor(i + 1)).to_mpz();
      const mpz_class divisor = (lattice.minor(j) * lattice.minor(j + 1)).to_mpz();
      const mpz_class entry = sgn(along) * sqrt((along * along << 2 * bits) / divisor);
      mpz_set(basis(i, j).get_data(), entry.get_mpz_t());
    }
  }
  return basis;
}

}  // namespace

MovedGram lll_with_fplll(const Matrix<Integer>& gram) {
  const int size = static_cast<int>(gram.rows());
  fplll::ZZ_mat<mpz_t> basis = triangular_basis(GramLattice::unreduced(gram));
  fplll::ZZ_mat<mpz_t> change;
  change.gen_identity(size);
  // Even after a failure the change is unimodular, and the exact pass does the rest.
  fplll::lll_reduction(basis, change, 0.99, 0.51);
  Matrix<Integer> first(size, size);
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j < size; ++j) fmpz_set_mpz(first(i, j).get(), change(i, j).get_data());
  }
  const GramLattice lattice = GramLattice::reduced(congruent(first, gram));
  return {multiply(lattice.basis(), first), lattice.gram()};
}

}  // namespace matpick::higher_rank
