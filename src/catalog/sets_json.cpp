#include "catalog/sets_json.hpp"

#include "core/base/json.hpp"
#include "matpick/sets.hpp"

namespace matpick {
namespace {

std::string method_json(const MethodInfo& method) {
  return json_object({{"name", json_string(method.name)},
                      {"guarantee", json_string(to_string(method.guarantee))},
                      {"scope", json_string(method.scope)}});
}

std::string set_json(const SetInfo& set) {
  return json_object({{"name", json_string(set.name)},
                      {"bounds", json_array(set.bounds, json_string)},
                      {"methods", json_array(set.methods, method_json)},
                      {"limits", json_string(set.limits)},
                      {"example", json_string(set.example)}});
}

}  // namespace

std::string sets_json() { return json_array(sets(), set_json); }

}  // namespace matpick
