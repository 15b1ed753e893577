// Order and membership of a matrix group over a finite field, by the Schreier–Sims method on the
// orbits of the unit vectors, in the form that Knuth gave it.
#pragma once

#include <cstddef>
#include <map>
#include <vector>

#include "groups/finite/elimination.hpp"

namespace matpick::auditing {

template <typename Field>
class StabiliserChain {
 public:
  using Element = finite::FieldMatrix<Field>;

  /// Gives up after that many products of matrices.
  StabiliserChain(const Field& field, std::size_t size, double most_products)
      : field_(field), levels_(size), products_left_(most_products) {
    for (std::size_t k = 0; k < size; ++k) {
      Element identity(field, size, size);
      identity.set_identity();
      levels_[k].places.emplace(row(identity, k), 0);
      levels_[k].cosets.push_back({identity, identity});
    }
  }

  /// Enlarges the group by a matrix that fixes the unit vectors before `level`.
  void add(const Element& generator, std::size_t level = 0) {
    if (!is_complete() || sift(generator, level, nullptr)) return;
    Level& here = levels_[level];
    here.generators.push_back(generator);
    // Old cosets meet the new generator alone, and new cosets meet all.
    const std::size_t old_cosets = here.cosets.size();
    for (std::size_t c = 0; c < here.cosets.size() && is_complete(); ++c) {
      check_cancelled();
      for (std::size_t g = c < old_cosets ? here.generators.size() - 1 : 0;
           g < here.generators.size(); ++g) {
        const Element image = product(here.cosets[c].forward, here.generators[g]);
        const auto [place, is_new] = here.places.emplace(row(image, level), here.cosets.size());
        if (is_new) {
          products_left_ -= 8;  // The inverse, and the memory that it takes.
          here.cosets.push_back({image, finite::inverse_of(image)});
        } else {
          add(product(image, here.cosets[place->second].back), level + 1);
        }
      }
    }
  }

  /// Whether the work sufficed. If not, the orbits are only parts of the true ones.
  [[nodiscard]] bool is_complete() const { return products_left_ > 0; }
  [[nodiscard]] std::size_t orbit_size(std::size_t level) const {
    return levels_[level].cosets.size();
  }

  [[nodiscard]] double order() const {
    double result = 1;
    for (const Level& level : levels_) result *= static_cast<double>(level.cosets.size());
    return result;
  }

  /// Whether it is a member. If so, `places` gets its place in each orbit; for a uniform member
  /// these are uniform and independent.
  bool sift(Element matrix, std::size_t level, std::vector<std::size_t>* places) {
    for (; level < levels_.size(); ++level) {
      const auto found = levels_[level].places.find(row(matrix, level));
      if (found == levels_[level].places.end()) return false;
      if (places != nullptr) places->push_back(found->second);
      if (found->second > 0) matrix = product(matrix, levels_[level].cosets[found->second].back);
    }
    return true;
  }

  /// It counts as work.
  Element product(const Element& a, const Element& b) {
    --products_left_;
    Element result(field_, a.rows(), a.rows());
    result.set_product(a, b);
    return result;
  }

 private:
  using Row = std::vector<typename Field::Element>;
  struct Coset {
    Element forward;
    Element back;
  };
  struct Level {
    std::vector<Element> generators;
    std::vector<Coset> cosets;
    std::map<Row, std::size_t> places;
  };

  static Row row(const Element& matrix, std::size_t i) {
    return {matrix.cell(i, 0), matrix.cell(i + 1, 0)};
  }

  const Field& field_;
  std::vector<Level> levels_;
  double products_left_;
};

}  // namespace matpick::auditing
