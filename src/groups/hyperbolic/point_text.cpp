#include "groups/hyperbolic/point_text.hpp"

#include <algorithm>

#include "core/base/text.hpp"

namespace matpick {
namespace {

/// Takes off a pair of brackets that the first coordinate opens and does not close.
std::string_view without_brackets(std::string_view text) {
  const auto opens = [](char c) { return c == '(' || c == '['; };
  const auto closes = [](char c) { return c == ')' || c == ']'; };
  const std::string_view x = text.substr(0, text.find(','));
  const std::string_view inner = trimmed(text);
  const bool enclosed = opens(inner.front()) && closes(inner.back()) &&
                        std::ranges::count_if(x, opens) > std::ranges::count_if(x, closes);
  return enclosed ? inner.substr(1, inner.size() - 2) : text;
}

}  // namespace

std::string coordinates_as_formula(std::string_view text) {
  if (text.find(',') == std::string_view::npos) return std::string(text);
  std::string result = "(";
  int commas = 0;
  for (const char c : without_brackets(text)) {
    if (c == ',' && commas < 2) {
      result += ++commas == 1 ? ")+i*(" : ")+j*(";
    } else {
      result += c;
    }
  }
  return result + ")";
}

}  // namespace matpick
