// Freely reduced words, and their values.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "groups/hyperbolic/point.hpp"
#include "matpick/batch.hpp"

namespace matpick::kleinian {

/// No word grows past this many letters: the functions below throw first.
inline constexpr std::size_t max_letters = 10'000'000;

/// word ← word · factor^exponent. A power of a conjugate of one letter takes no more room than it.
void append(Word& word, const Word& factor, const mpz_class& exponent);
void append(Word& word, const Word& factor);

Word inverse(const Word& word);

/// The sum of the absolute values of the exponents.
double weight(const Word& word);

/// Replaces generator k with spellings[k − 1].
Word substitute(const Word& word, const std::vector<Word>& spellings);

/// The relators, cyclically reduced, without empty ones or repeats up to rotation and inversion.
std::vector<Word> distinct_relators(const std::vector<Word>& relators);

/// Requires determinant 1.
BallMatrix power(const BallMatrix& matrix, const mpz_class& exponent);

BallMatrix evaluate(const Word& word, std::span<const BallMatrix> generators);

}  // namespace matpick::kleinian
