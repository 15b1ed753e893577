// Scalars and entries as text, the same under every locale.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "matpick/batch.hpp"

namespace matpick {

/// Appends the scalar at that index of the batch's array, as a JSON number.
void append_scalar(std::string& out, const Batch& batch, std::size_t index);

/// Appends 3/5, or a bare integer, from the scalars at `index` and the next.
void append_fraction(std::string& out, const Batch& batch, std::size_t index);

/// Appends the text of b to that of a as a+b or a-b, followed by `unit`.
void append_term(std::string& out, std::string_view b, std::string_view unit);

std::string scalar_text(const Batch& batch, std::size_t index);

}  // namespace matpick
