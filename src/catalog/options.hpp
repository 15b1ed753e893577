// Which options a request gives, and the refusal of those that do not belong.
#pragma once

#include <string>
#include <vector>

#include "catalog/query.hpp"

namespace matpick {

/// The flags of a mask of `takes` values: {"--norm", "--norm2"}.
std::vector<std::string> option_names(unsigned options);

/// Throws if the request gives two bounds, or an option outside `allowed`. `what` names the work.
void check_options(const Query& query, unsigned allowed, const std::string& what);

}  // namespace matpick
