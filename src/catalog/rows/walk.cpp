#include "catalog/catalog.hpp"

namespace matpick {

void add_walk_rows(Catalog& /*table*/) {}

}  // namespace matpick
