// The families, in the order in which `matpick sets` lists them.
#include "catalog/catalog.hpp"

// One line for each family. Its folder defines `void add_NAME_rows(Catalog&)`.
// clang-format off
#define MATPICK_FAMILIES(FAMILY) \
  FAMILY(special_linear) \
  FAMILY(symplectic) \
  FAMILY(determinant) \
  FAMILY(euclidean) \
  FAMILY(congruence) \
  FAMILY(hyperbolic) \
  FAMILY(thin) \
  FAMILY(kleinian) \
  FAMILY(higher_rank) \
  FAMILY(projective_linear) \
  FAMILY(finite) \
  FAMILY(isometry) \
  FAMILY(residue) \
  FAMILY(clifford) \
  FAMILY(haar) \
  FAMILY(permutation) \
  FAMILY(rational) \
  FAMILY(walk)

// clang-format on

namespace matpick {

#define MATPICK_DECLARE(name) void add_##name##_rows(Catalog& table);
MATPICK_FAMILIES(MATPICK_DECLARE)

const Catalog& catalog() {
  static const Catalog table = [] {
    Catalog rows;
#define MATPICK_ADD(name) add_##name##_rows(rows);
    MATPICK_FAMILIES(MATPICK_ADD)
    return rows;
  }();
  return table;
}

}  // namespace matpick
