#include "catalog/sets_json.hpp"

#include "base/json.hpp"
#include "matpick/sets.hpp"

namespace matpick {

std::string sets_json() {
  std::vector<std::string> rows;
  for (const SetInfo& set : sets()) {
    std::vector<std::string> bounds;
    std::vector<std::string> methods;
    bounds.reserve(set.bounds.size());
    methods.reserve(set.methods.size());
    for (const std::string& bound : set.bounds) bounds.push_back(json_string(bound));
    for (const MethodInfo& method : set.methods) {
      methods.push_back(json_object({{"name", json_string(method.name)},
                                     {"guarantee", json_string(to_string(method.guarantee))},
                                     {"scope", json_string(method.scope)}}));
    }
    rows.push_back(json_object({{"name", json_string(set.name)},
                                {"bounds", json_array(bounds)},
                                {"methods", json_array(methods)},
                                {"limits", json_string(set.limits)},
                                {"example", json_string(set.example)}}));
  }
  return json_array(rows);
}

}  // namespace matpick
