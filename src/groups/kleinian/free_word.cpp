#include "groups/kleinian/free_word.hpp"

#include <algorithm>
#include <cmath>
#include <string>

#include "matpick/error.hpp"

namespace matpick::kleinian {
namespace {

void append_letter(Word& word, const Letter& letter) {
  if (word.empty() || word.back().generator != letter.generator) {
    word.push_back(letter);
  } else if ((word.back().exponent += letter.exponent) == 0) {
    word.pop_back();
  }
}

/// word = wing · core · wing⁻¹, where the core is one letter or begins and ends with different
/// generators.
struct Conjugate {
  Word wing;
  Word core;
};

Conjugate split_conjugate(const Word& word) {
  std::size_t begin = 0;
  std::size_t end = word.size();
  while (end - begin > 1 && word[begin].generator == word[end - 1].generator) {
    if (word[begin].exponent != -word[end - 1].exponent) {
      Conjugate result{{word.begin(), word.begin() + begin + 1},
                       {word.begin() + begin + 1, word.begin() + end}};
      result.core.back().exponent += word[begin].exponent;
      return result;
    }
    ++begin;
    --end;
  }
  return {{word.begin(), word.begin() + begin}, {word.begin() + begin, word.begin() + end}};
}

bool is_rotation(const Word& a, const Word& b) {
  if (a.size() != b.size()) return false;
  for (std::size_t shift = 0; shift < a.size(); ++shift) {
    if (std::equal(a.begin() + shift, a.end(), b.begin()) &&
        std::equal(a.begin(), a.begin() + shift, b.end() - shift)) {
      return true;
    }
  }
  return false;
}

}  // namespace

void append(Word& word, const Word& factor) {
  for (const Letter& letter : factor) append_letter(word, letter);
}

void append(Word& word, const Word& factor, const mpz_class& exponent) {
  if (exponent == 0 || factor.empty()) return;
  auto [wing, core] = split_conjugate(exponent < 0 ? inverse(factor) : factor);
  mpz_class repeats = abs(exponent);
  if (core.size() == 1) core[0].exponent *= std::exchange(repeats, 1);
  if (repeats * core.size() + word.size() > max_letters) {
    throw Error("a word would have more than " + std::to_string(max_letters) +
                    " letters, as it holds a high power of a product of generators",
                Error::Kind::runtime);
  }
  append(word, wing);
  for (; repeats > 0; --repeats) append(word, core);
  append(word, inverse(wing));
}

Word inverse(const Word& word) {
  Word result(word.rbegin(), word.rend());
  for (Letter& letter : result) letter.exponent = -letter.exponent;
  return result;
}

double weight(const Word& word) {
  double sum = 0;
  for (const Letter& letter : word) sum += std::abs(letter.exponent.get_d());
  return sum;
}

Word substitute(const Word& word, const std::vector<Word>& spellings) {
  Word result;
  for (const Letter& letter : word) {
    append(result, spellings[letter.generator - 1], letter.exponent);
  }
  return result;
}

std::vector<Word> distinct_relators(const std::vector<Word>& relators) {
  std::vector<Word> result;
  for (const Word& relator : relators) {
    const Word core = split_conjugate(relator).core;
    const Word reversed = inverse(core);
    const auto repeats = [&](const Word& known) {
      return is_rotation(known, core) || is_rotation(known, reversed);
    };
    if (core.empty() || std::ranges::any_of(result, repeats)) continue;
    result.push_back(core[0].exponent > 0 ? core : reversed);
  }
  std::ranges::stable_sort(result, {}, weight);
  return result;
}

}  // namespace matpick::kleinian
