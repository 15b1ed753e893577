#include "catalog/catalog.hpp"

namespace matpick {

void add_integral_rows(Catalog& /*table*/) {}

}  // namespace matpick
