#include "matpick/error.hpp"
#include "verbs.hpp"

namespace matpick::cli {

int run_audit(const Arguments& /*arguments*/, const Output& /*out*/) {
  throw Error("`audit` is not in this build");
}

}  // namespace matpick::cli
