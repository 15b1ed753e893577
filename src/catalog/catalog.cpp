#include "catalog/catalog.hpp"

#include <algorithm>

#include "catalog/options.hpp"
#include "core/base/limits.hpp"
#include "core/base/text.hpp"

namespace matpick {
namespace {

std::string_view pattern_head(std::string_view pattern) {
  return pattern.substr(0, pattern.find_first_of("(^"));
}

const SetRow* find_set(const Query& query) {
  const auto row = std::ranges::find(catalog().sets, query.name.pattern, &SetRow::pattern);
  return row == catalog().sets.end() ? nullptr : &*row;
}

}  // namespace

Query recognise(const Request& request) {
  Query query{request, {}};
  if (!request.set.empty()) {
    query.name = SetName::parse(request.set);
    for (const auto read : catalog().other_names) {
      if (find_set(query) != nullptr) break;
      read(query);
    }
  } else if (query.has_generators()) {
    query.name.pattern = "generators";
  } else {
    throw Error(
        "name a set, such as 'SL(3,Z)', or give --generators FILE; `matpick sets` lists them");
  }
  set_row(query);
  return query;
}

const SetRow& set_row(const Query& query) {
  if (const SetRow* row = find_set(query)) return *row;
  std::vector<std::string> similar;
  for (const SetRow& row : catalog().sets) {
    if (pattern_head(row.pattern) == pattern_head(query.name.pattern))
      similar.emplace_back(row.name);
  }
  throw Error("unknown set " + quote(query.request.set) +
              (similar.empty() ? "" : "; did you mean " + one_of(similar) + "?") +
              (similar.empty() ? "; " : " ") + "`matpick sets` lists all sets");
}

std::vector<SetInfo> sets() {
  std::vector<SetInfo> result;
  for (const SetRow& row : catalog().sets) {
    SetInfo info{std::string(row.name),
                 option_names(row.options & takes::bounds),
                 {},
                 std::string(row.limits),
                 std::string(row.example)};
    for (const MethodRow& method : catalog().methods) {
      if (method.pattern != row.pattern) continue;
      info.methods.push_back(
          {std::string(method.method), method.guarantee, std::string(method.scope)});
    }
    result.push_back(std::move(info));
  }
  return result;
}

}  // namespace matpick
