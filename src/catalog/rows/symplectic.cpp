#include "catalog/catalog.hpp"

namespace matpick {

void add_symplectic_rows(Catalog& /*table*/) {}

}  // namespace matpick
