#include "catalog/catalog.hpp"

namespace matpick {

void add_finite_rows(Catalog& /*table*/) {}

}  // namespace matpick
