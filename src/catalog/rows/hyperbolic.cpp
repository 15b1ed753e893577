#include "catalog/catalog.hpp"

namespace matpick {

void add_hyperbolic_rows(Catalog& /*table*/) {}

}  // namespace matpick
