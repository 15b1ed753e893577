#include "audit/quotients.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "core/arithmetic/flint.hpp"
#include "matpick/monitor.hpp"

#include <flint/nmod_mat.h>

namespace matpick::auditing {
namespace {

constexpr std::size_t max_action_degree = 16;

/// A basis of the homomorphisms to Z/p.
std::vector<std::vector<long>> homomorphism_basis(const Presentation& group, long p) {
  const auto n = static_cast<slong>(group.generators);
  const auto modulus = static_cast<ulong>(p);
  nmod_mat_t relations;
  nmod_mat_t kernel;
  nmod_mat_init(relations, static_cast<slong>(group.relators.size()) + 1, n, modulus);
  nmod_mat_init(kernel, n, n, modulus);
  for (slong i = 0; const Word& relator : group.relators) {
    for (slong j = 0; const mpz_class& sum : exponent_sums(relator, group.generators)) {
      nmod_mat_set_entry(relations, i, j++, mpz_fdiv_ui(sum.get_mpz_t(), modulus));
    }
    ++i;
  }
  std::vector<std::vector<long>> basis(nmod_mat_nullspace(kernel, relations));
  for (slong k = 0; std::vector<long> & images : basis) {
    for (slong j = 0; j < n; ++j) images.push_back(static_cast<long>(nmod_mat_entry(kernel, j, k)));
    ++k;
  }
  nmod_mat_clear(relations);
  nmod_mat_clear(kernel);
  return basis;
}

bool is_abelian(const Action& action) {
  for (const PointImages& a : action) {
    for (const PointImages& b : action) {
      for (std::size_t k = 0; k < a.size(); ++k) {
        if (a[b[k]] != b[a[k]]) return false;
      }
    }
  }
  return true;
}

/// Whether the least block that holds the points 0 and k is everything, for each k.
bool is_primitive(const Action& action) {
  const std::size_t degree = action[0].size();
  for (std::size_t k = 1; k < degree; ++k) {
    std::vector<std::size_t> block(degree);
    std::iota(block.begin(), block.end(), 0);
    std::size_t blocks = degree;
    for (std::vector<std::array<std::size_t, 2>> pairs = {{0, k}}; !pairs.empty();) {
      const auto [a, b] = pairs.back();
      pairs.pop_back();
      if (block[a] == block[b]) continue;
      std::ranges::replace(block, std::size_t{block[a]}, std::size_t{block[b]});
      --blocks;
      for (const PointImages& images : action) pairs.push_back({images[a], images[b]});
    }
    if (blocks > 1) return false;
  }
  return true;
}

/// Fills coset tables in all ways that the relators allow. Column 2k is generator k, and column
/// 2k + 1 its inverse.
class LowIndexSearch {
 public:
  explicit LowIndexSearch(const Presentation& group)
      : columns_(2 * group.generators), rotations_(columns_) {
    constexpr double most_letters = 5000;
    double letters = 0;
    for (const Word& relator : group.relators) {
      for (const Letter& letter : relator) letters += std::abs(letter.exponent.get_d());
    }
    if (letters > most_letters) work_left_ = 0;
    for (const Word& relator : group.relators) {
      if (work_left_ > 0) add_relator(relator);
    }
  }

  /// Adds the primitive actions of that degree. Returns whether it found them all.
  bool run(std::size_t degree, std::vector<Action>& found) {
    degree_ = degree;
    found_ = &found;
    table_.assign(degree * columns_, undefined);
    extend(0, 1);
    return !is_spent();
  }

 private:
  static constexpr std::uint8_t undefined = 0xFF;
  static constexpr std::size_t most_actions = 100;

  /// A relator or its inverse, from some letter on and round again.
  struct Rotation {
    std::size_t start;  ///< In letters_.
    std::size_t length;
  };

  void add_relator(const Word& relator) {
    std::vector<std::size_t> columns;
    for (const Letter& letter : relator) {
      columns.insert(columns.end(), std::abs(letter.exponent.get_si()),
                     2 * (letter.generator - 1) + (letter.exponent < 0 ? 1 : 0));
    }
    for (int direction = 0; direction < 2; ++direction) {
      for (std::size_t k = 0; k < columns.size(); ++k) {
        rotations_[columns[k]].push_back({letters_.size() + k, columns.size()});
      }
      for (int copy = 0; copy < 2; ++copy)
        letters_.insert(letters_.end(), columns.begin(), columns.end());
      std::ranges::reverse(columns);
      for (std::size_t& column : columns) column ^= 1;
    }
  }

  [[nodiscard]] bool is_spent() const { return work_left_ <= 0 || found_->size() >= most_actions; }
  std::uint8_t& at(std::size_t coset, std::size_t column) {
    return table_[coset * columns_ + column];
  }

  void join(std::size_t from, std::size_t column, std::size_t to) {
    at(from, column) = static_cast<std::uint8_t>(to);
    at(to, column ^ 1) = static_cast<std::uint8_t>(from);
    joins_.emplace_back(from, column);
  }

  /// Follows the relator from both ends, and fills a gap of one letter. False on a contradiction.
  bool scan(std::size_t coset, const Rotation& rotation) {
    std::size_t first = rotation.start;
    std::size_t last = first + rotation.length;
    std::size_t head = coset;
    std::size_t tail = coset;
    while (first < last && at(head, letters_[first]) != undefined)
      head = at(head, letters_[first++]);
    while (first < last && at(tail, letters_[last - 1] ^ 1) != undefined)
      tail = at(tail, letters_[--last] ^ 1);
    work_left_ -= static_cast<long>(rotation.length - (last - first)) + 2;
    if (last - first == 1) join(head, letters_[first], tail);
    return first < last || head == tail;
  }

  bool deduce(std::size_t first_join) {
    for (std::size_t k = first_join; k < joins_.size(); ++k) {
      const auto [coset, column] = joins_[k];
      for (const Rotation& rotation : rotations_[column]) {
        if (!scan(coset, rotation)) return false;
      }
    }
    return true;
  }

  /// Whether numbering the cosets from `base` gives an earlier table, of a conjugate subgroup.
  bool is_earlier_from(std::size_t base) {
    std::array<std::uint8_t, max_action_degree> numbers{};
    std::array<std::size_t, max_action_degree> cosets{base};
    numbers.fill(undefined);
    numbers[base] = 0;
    for (std::size_t row = 0, count = 1; row < count; ++row) {
      for (std::size_t column = 0; column < columns_; ++column, --work_left_) {
        const std::uint8_t image = at(cosets[row], column);
        if (image == undefined || at(row, column) == undefined) return false;
        if (numbers[image] == undefined) {
          numbers[image] = static_cast<std::uint8_t>(count);
          cosets[count++] = image;
        }
        if (numbers[image] != at(row, column)) return numbers[image] < at(row, column);
      }
    }
    return false;
  }

  void keep_if_primitive() {
    Action action(columns_ / 2);
    for (std::size_t k = 0; k < action.size(); ++k) {
      for (std::size_t coset = 0; coset < degree_; ++coset) action[k].push_back(at(coset, 2 * k));
    }
    work_left_ -= static_cast<long>(20 * table_.size());
    if (is_primitive(action) && !is_abelian(action)) found_->push_back(std::move(action));
  }

  void extend(std::size_t cell, std::size_t cosets) {
    check_cancelled();
    for (std::size_t base = 1; base < cosets; ++base) {
      if (is_earlier_from(base)) return;
    }
    while (cell < cosets * columns_ && table_[cell] != undefined) ++cell;
    if (cell == cosets * columns_) return cosets == degree_ ? keep_if_primitive() : void();
    const std::size_t column = cell % columns_;
    const std::size_t old_joins = joins_.size();
    for (std::size_t to = 0; to <= cosets && to < degree_ && !is_spent(); ++to, --work_left_) {
      if (at(to, column ^ 1) != undefined) continue;
      join(cell / columns_, column, to);
      if (deduce(old_joins)) extend(cell, std::max(cosets, to + 1));
      for (; joins_.size() > old_joins; joins_.pop_back()) {
        const auto [from, joined] = joins_.back();
        at(std::exchange(at(from, joined), undefined), joined ^ 1) = undefined;
      }
    }
  }

  std::size_t columns_;
  std::vector<std::size_t> letters_;
  std::vector<std::vector<Rotation>> rotations_;  ///< By their first letter.
  std::size_t degree_ = 0;
  std::vector<std::uint8_t> table_;
  std::vector<std::pair<std::size_t, std::size_t>> joins_;  ///< Coset and column, to undo them.
  std::vector<Action>* found_ = nullptr;
  long work_left_ = 60'000'000;
};

}  // namespace

std::vector<mpz_class> exponent_sums(const Word& word, std::size_t generators) {
  std::vector<mpz_class> sums(generators);
  for (const Letter& letter : word) sums[letter.generator - 1] += letter.exponent;
  return sums;
}

std::vector<std::vector<long>> cyclic_quotients(const Presentation& group, long p,
                                                std::size_t most) {
  if (group.generators == 0) return {};
  const std::vector<std::vector<long>> basis = homomorphism_basis(group, p);
  std::vector<std::vector<long>> result = basis;
  // One for each line: a basis vector plus a multiple of a line in the span of the earlier ones.
  std::vector<std::size_t> lines;
  for (std::size_t k = 0; k < basis.size(); lines.push_back(k++)) {
    for (const std::size_t line : std::vector(lines)) {
      for (long factor = 1; factor < p && result.size() < most; ++factor) {
        std::vector<long> images = basis[k];
        for (std::size_t j = 0; j < images.size(); ++j)
          images[j] = (images[j] + factor * result[line][j]) % p;
        lines.push_back(result.size());
        result.push_back(std::move(images));
      }
    }
  }
  result.resize(std::min(result.size(), most));
  return result;
}

PrimitiveActions primitive_actions(const Presentation& group) {
  if (group.generators < 2) return {.complete_degree = max_action_degree};
  PrimitiveActions result{.complete_degree = 2};
  LowIndexSearch search(group);
  while (result.complete_degree < max_action_degree &&
         search.run(result.complete_degree + 1, result.actions)) {
    ++result.complete_degree;
  }
  return result;
}

}  // namespace matpick::auditing
