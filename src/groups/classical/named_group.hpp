// The classical group that a query names.
#pragma once

#include "catalog/query.hpp"
#include "groups/classical/group.hpp"

namespace matpick {

/// For the patterns that begin "gl(#,", "sl(#," and "sp(#,".
inline ClassicalGroup classical_group(const Query& query, std::size_t max_size = 100'000) {
  if (query.name.pattern.starts_with("sp")) {
    return {Classical::symplectic, query.even_size(max_size), query.form()};
  }
  const bool is_special = query.name.pattern.starts_with("sl");
  return {is_special ? Classical::special : Classical::general, query.size(max_size)};
}

}  // namespace matpick
