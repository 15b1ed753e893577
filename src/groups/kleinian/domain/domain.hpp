// The Dirichlet domain of a geometrically finite group. docs/methods/kleinian.md has the argument.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "groups/kleinian/group.hpp"
#include "groups/kleinian/space.hpp"

namespace matpick::kleinian {

/// A point of the Klein model about the base point.
struct Corner {
  Vector at{};
  double depth = 0;  ///< 1 − |at|²: exactly 0 at an ideal point, and negative beyond.
};

struct Face {
  /// The element whose image of the base point lies across this face. It maps the partner here.
  Word word{};
  std::size_t partner = 0;
  Vector normal{};  ///< The domain has normal · x ≤ offset.
  double offset = 0;
  std::vector<Corner> corners{};           ///< In order; two in dimension 2.
  std::vector<std::size_t> cusp_points{};  ///< Those of the domain's that lie on this face.
};

/// An edge in dimension 3, or a vertex in dimension 2, with all that are glued to it.
struct Cycle {
  std::vector<std::size_t> faces{};  ///< The product of their elements is a rotation about it,
  mpz_class order = 1;               ///< of this order.
};

/// A point of the domain's closure that a parabolic element fixes.
struct CuspPoint {
  Vector at{};
  std::vector<Word> translations{};  ///< One, or two independent ones.
};

struct Domain {
  Group group{};
  UpperPoint base{};
  std::vector<Face> faces{};
  std::vector<Cycle> cycles{};
  std::vector<Word> relations{};
  std::vector<CuspPoint> cusp_points{};
  std::size_t cusps = 0;
  std::optional<double> volume{};  ///< Area in dimension 2; empty if infinite.
  double volume_error = 0;         ///< A bound on its error.

  /// Whether exact arithmetic has confirmed every equality that the checks rest on.
  bool proven = false;
  std::string obstacle_to_proof{};  ///< Why exact generators have no proof, for the user.
  /// log10 of the widest interval that the checks took for 0.
  double log10_tolerance = 0;
  /// For decimal generators, log10 of how far their errors can move a neighbouring tile.
  double log10_error = 0;

  /// Whether the generators must satisfy any equation, which rounding would break.
  [[nodiscard]] bool has_equations() const { return !relations.empty() || cusps > 0; }
  /// The radius in the Klein model of the largest ball about the base point that the domain holds.
  [[nodiscard]] double least_offset() const {
    double result = 1;
    for (const Face& face : faces) result = std::min(result, face.offset);
    return result;
  }
};

/// Returns only a domain that passes Poincaré's conditions; throws an Error otherwise.
Domain dirichlet_domain(const Group& group, std::optional<std::uint64_t> budget);

}  // namespace matpick::kleinian
