#include "catalog/catalog.hpp"

namespace matpick {

void add_compact_rows(Catalog& /*table*/) {}

}  // namespace matpick
