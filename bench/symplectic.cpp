// Sp(2n,Z) by completion.
#include <string>

#include "core/base/text.hpp"
#include "harness.hpp"

namespace matpick::bench::sp {
namespace {

const bool registered = [] {
  for (const char* size : {"4", "8", "12", "16", "32", "100"}) {
    for (const std::string norm : {"1e6", "1e30", "1e100"}) {
      const std::string set = std::string("Sp(") + size + ",Z)";
      add_sampling(joined({set, norm, "completion"}, " "),
                   {.set = set, .norm = norm, .method = "completion"});
    }
  }
  return true;
}();

}  // namespace
}  // namespace matpick::bench::sp
