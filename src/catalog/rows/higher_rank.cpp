#include "catalog/catalog.hpp"

namespace matpick {

void add_higher_rank_rows(Catalog& /*table*/) {}

}  // namespace matpick
