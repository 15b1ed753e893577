#include "groups/higher_rank/gram.hpp"

namespace matpick::higher_rank {

void MovedGram::negate(std::size_t vector) {
  for (std::size_t j = 0; j < gram.rows(); ++j) {
    change(vector, j) *= -1;
    gram(vector, j) *= -1;
    gram(j, vector) *= -1;
  }
}

bool is_clearly_less(const Integer& a, const Integer& b, std::size_t margin) {
  Integer gap = b - a;
  fmpz_mul_2exp(gap.get(), gap.get(), margin);
  return gap > a;
}

}  // namespace matpick::higher_rank
