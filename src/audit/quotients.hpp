// Small quotients of a finitely presented group. A sampler that keeps to a subgroup of small index
// shows in one of them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "matpick/batch.hpp"

namespace matpick::auditing {

struct Presentation {
  std::size_t generators = 0;
  std::vector<Word> relators{};
};

/// The sum of the exponents of each generator.
std::vector<mpz_class> exponent_sums(const Word& word, std::size_t generators);

/// Homomorphisms onto Z/p with different kernels, each as the images of the generators. All are
/// given if they are at most `most`. Otherwise that many are, beginning with a basis.
std::vector<std::vector<long>> cyclic_quotients(const Presentation& group, long p,
                                                std::size_t most);

using PointImages = std::vector<std::uint8_t>;
/// A permutation for each generator. The group acts from the right.
using Action = std::vector<PointImages>;

struct PrimitiveActions {
  std::vector<Action> actions{};
  std::size_t complete_degree = 0;  ///< None with at most this many points is missing.
};

/// The primitive actions that are not abelian, one for each class of maximal subgroups, by Sims's
/// low-index method. The degree rises until a fixed amount of work or room is used up.
PrimitiveActions primitive_actions(const Presentation& group);

}  // namespace matpick::auditing
