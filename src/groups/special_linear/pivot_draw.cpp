#include "groups/special_linear/pivot_draw.hpp"

#include "core/arithmetic/words.hpp"

namespace matpick {

void PivotDraw::get_rows(std::span<mpz_class> rows) const {
  const std::size_t n = parities.size() + 1;
  const std::size_t whole = shift / 64;
  const std::size_t rest = shift % 64;
  const auto size = static_cast<mp_size_t>(whole + 2);
  for (std::size_t i = 0, e = 0; i + 1 < n; ++i) {
    for (std::size_t j = 0; j < n; ++j, ++e) {
      const std::uint64_t* low = &words[head_words + e * shift / 64];
      const auto limb = [&](std::size_t k) {
        return bits_across(low[k], low[k + 1], e * shift % 64);
      };
      mp_limb_t* limbs = mpz_limbs_write(rows[e].get_mpz_t(), size);
      for (std::size_t k = 0; k < whole; ++k) limbs[k] = limb(k);
      Int128 top = Int128{leading[e]} << rest;
      if (rest > 0) top |= limb(whole) & ((std::uint64_t{1} << rest) - 1);
      limbs[whole] = static_cast<mp_limb_t>(top);
      limbs[whole + 1] = static_cast<mp_limb_t>(top >> 64);
      limbs[0] ^= (limbs[0] ^ parities[i] >> j) & 1;
      if (top < 0) mpn_neg(limbs, limbs, size);
      mpz_limbs_finish(rows[e].get_mpz_t(), top < 0 ? -size : size);
    }
  }
}

}  // namespace matpick
