// Mat(n,Z) with a determinant beside SL(n,Z), and Sp(2n,Z) under the two kinds of bound.
#include <string>

#include "core/base/text.hpp"
#include "harness.hpp"

namespace matpick::bench::determinant {
namespace {

void add_size(const std::string& size, const std::string& kind, const std::string& bound) {
  Request request{.set = "SL(" + size + ",Z)"};
  (kind == "norm" ? request.norm : request.max_entry) = bound;
  add_sampling(joined({"det 1 size", size, kind, bound}, " "), request);
  request.set = "Mat(" + size + ",Z)";
  for (const char* det : {"2", "6", "12", "100"}) {
    request.det = det;
    add_sampling(joined({"det", det, "size", size, kind, bound}, " "), request);
  }
}

const bool registered = [] {
  for (const char* size : {"2", "3", "4", "8"}) add_size(size, "norm", "1e6");
  for (const char* bound : {"5", "9"}) add_size("3", "entries", bound);
  for (const char* set : {"Sp(4,Z)", "Sp(6,Z)"}) {
    add_sampling(joined({set, "ball"}, " "), {.set = set, .norm = "1e6"});
    for (const char* bound : {"1", "1e6", "1e100"})
      add_sampling(joined({set, "entries", bound}, " "), {.set = set, .max_entry = bound});
  }
  return true;
}();

}  // namespace
}  // namespace matpick::bench::determinant
