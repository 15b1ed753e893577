// Matrices of SL(2,Z) as words, by Euclid's algorithm with nearest quotients. A word has O(log ‖A‖)
// letters, none with exponent 0 and no two neighbours alike. Both require determinant 1.
#pragma once

#include "core/arithmetic/integer.hpp"
#include "core/arithmetic/matrix2.hpp"
#include "matpick/batch.hpp"

namespace matpick {

/// In S = [[0, −1], [1, 0]], which is generator 1, and T = [[1, 1], [0, 1]].
Word word_in_s_and_t(Matrix2<Integer> m);

/// In the Dehn twists [[1, 1], [0, 1]], which is generator 1, and [[1, 0], [−1, 1]].
Word word_in_twists(Matrix2<Integer> m);

}  // namespace matpick
