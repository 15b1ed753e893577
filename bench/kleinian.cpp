#include "harness.hpp"

namespace matpick::bench::kleinian_groups {
namespace {

const char* const figure_eight = "[[[1,1],[0,1]], [[1,0],[(1+sqrt(-3))/2,1]]]";

const bool registered =
    add_sampling("figure-eight 1e6", {.norm = "1e6", .generators_text = figure_eight}) &&
    add_sampling("figure-eight 1e60", {.norm = "1e60", .generators_text = figure_eight}) &&
    add_sampling("Bianchi(1) 1e6", {.set = "Bianchi(1)", .norm = "1e6"}) &&
    add_sampling("Bianchi(47) 1e6", {.set = "Bianchi(47)", .norm = "1e6"}) &&
    add_sampling("Hecke(5) 1e6", {.set = "Hecke(5)", .norm = "1e6"}) &&
    add_sampling("Triangle(2,3,7) 1e6", {.set = "Triangle(2,3,7)", .norm = "1e6"});

}  // namespace
}  // namespace matpick::bench::kleinian_groups
