#include "catalog/catalog.hpp"

namespace matpick {

void add_kleinian_rows(Catalog& /*table*/) {}

}  // namespace matpick
