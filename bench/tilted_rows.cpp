// Tilted rows beside the pivot row, at large bounds and where `auto` changes between them.
#include <string>

#include "harness.hpp"

namespace matpick::bench::tilted_rows {
namespace {

bool add_all() {
  for (const int n : {4, 5, 6, 8, 12, 16, 20, 24}) {
    const std::string set = "SL(" + std::to_string(n) + ",Z)";
    for (const std::string& norm :
         {std::to_string(4 * n * n), std::string("1e6"), std::string("1e30")}) {
      for (const char* method : {"tilted-rows", "pivot-row"})
        add_sampling(set + "/" + norm + "/" + method, {.set = set, .norm = norm, .method = method});
    }
  }
  return true;
}
const bool added = add_all();

}  // namespace
}  // namespace matpick::bench::tilted_rows
