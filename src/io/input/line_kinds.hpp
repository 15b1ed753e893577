// What the beginning of a line or statement says about it.
#pragma once

#include <cstddef>
#include <functional>
#include <string_view>

namespace matpick {

/// The length of `gens :=`, `F.<a> =`, `%1 =`, `Out[2]=`, `A:` or `return` at the start, or 0.
std::size_t label_length(std::string_view line);

/// The length of `Matrix(`, `np.array(`, `Group(` or the like at the start, or 0.
std::size_t constructor_length(std::string_view text);

/// Whether it is a command after the prompt of GAP, GP, Sage or Python, or a fence of Markdown.
bool is_prompt(std::string_view line);

/// Whether it is program text, as our Sage, Magma and Mathematica files may begin with, whose last
/// character opens the list of samples.
bool is_program_opening(std::string_view line);

/// Whether it is made of words and not of entries. `knows` accepts further names in entries.
bool is_heading(std::string_view line, const std::function<bool(std::string_view)>& knows);

/// Whether multiplying by it only moves a matrix into a ring: One(F), Z(7)^0, Mod(1,7).
bool is_ring_unit(std::string_view factor);

}  // namespace matpick
