// A matrix group over a finite field, modulo the scalar matrices in it. Every class has equally
// many matrices, so the class of a uniform matrix is uniform. A class is written as its matrix
// whose first entry that is not zero has the least code.
#pragma once

#include <string_view>

#include "catalog/catalog.hpp"

namespace matpick {

/// Adds the rows for "pgl(#,#)", "psl(#,#)", "psp(#,#)" or "psu(#,#)". They work through the rows
/// of the cover, which is the group whose pattern lacks the "p", and through its exact `method`.
void add_projective_rows(Catalog& table, SetRow row, std::string_view method);

}  // namespace matpick
