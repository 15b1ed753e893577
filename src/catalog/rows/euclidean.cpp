#include "catalog/catalog.hpp"

namespace matpick {

void add_euclidean_rows(Catalog& /*table*/) {}

}  // namespace matpick
