// SnapPy's generator files: a count n, then 8n numbers for SL(2,C) or 16n for O(3,1).
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "io/input/node.hpp"

namespace matpick {

/// Whether the beginning of a file has the line "% Generators", which may also be missing.
bool has_snappy_title(std::string_view head);

/// For a file with these items outside all brackets, and that many entries in all.
bool is_snappy(const std::vector<Node>& items, std::size_t entries, bool has_title);

/// Lists of rows, with pairs [re, im] for complex entries.
std::vector<Node> snappy_matrices(std::vector<Node> lines, const TextReader& source);

}  // namespace matpick
