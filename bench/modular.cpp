// SL(2,Z) by each method, its congruence subgroups, and points of H2 and H3.
#include "harness.hpp"

namespace matpick::bench::modular {
namespace {

void add(const std::string& set, const std::string& norm, const std::string& method,
         const std::string& epsilon = "") {
  add_sampling("modular/" + set + "/" + norm + "/" + method + epsilon,
               {.set = set, .norm = norm, .method = method, .epsilon = epsilon});
}

bool add_all() {
  for (const char* norm : {"1e3", "1e6", "1e10", "1e30", "1e100", "1e1000", "1e10000"}) {
    add("SL(2,Z)", norm, "auto");
    add("SL(2,Z)", norm, "geometric");
  }
  for (const char* norm : {"10", "100"}) add("SL(2,Z)", norm, "naive");
  for (const char* epsilon : {"0.1", "0.01", "0.001"}) add("SL(2,Z)", "1e3", "rivin", epsilon);
  for (const char* set :
       {"Gamma0(2)", "Gamma0(1009)", "Gamma1(1009)", "Gamma(101)", "Gamma(1009)"}) {
    add(set, "1e8", "auto");
  }
  for (const char* norm : {"1e12", "1e18", "1e30"}) {
    for (const char* set : {"Gamma0(2)", "Gamma1(1009)"}) add(set, norm, "auto");
  }
  for (const char* norm : {"1e8", "1e12", "1e18"}) add("SL(2,Z)", norm, "auto");
  add_sampling("modular/H2", {.set = "H2", .radius = "10"});
  return add_sampling("modular/H3", {.set = "H3", .radius = "10"});
}

const bool added = add_all();

}  // namespace
}  // namespace matpick::bench::modular
