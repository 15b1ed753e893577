#include "io/input/node.hpp"

#include <algorithm>
#include <utility>

#include "core/base/text.hpp"

namespace matpick {
namespace {

/// Adds each item's text to that of the one before it, after `glue(before, item)`, unless that is
/// null. Requires at least one item.
template <typename Glue>
void join_neighbours(std::vector<Node>& items, const Glue& glue) {
  std::size_t last = 0;
  for (std::size_t k = 1; k < items.size(); ++k) {
    if (const char* between = glue(items[last], items[k])) {
      items[last].text.append(between).append(items[k].text);
    } else if (++last != k) {
      items[last] = std::move(items[k]);
    }
  }
  items.resize(last + 1);
}

bool follows_comma(const Node& item) { return item.separator == ','; }

/// Whether two entries that a comma separates can be the halves of one number.
bool are_halves(const Node& whole, const Node& fraction) {
  return follows_comma(fraction) && !whole.text.empty() && is_digit(whole.text.back()) &&
         !fraction.text.empty() && is_digit(fraction.text[0]) &&
         fraction.position.column == whole.position.column + whole.text.size() + 1;
}

bool is_imaginary_tail(const Node& real, const Node& tail) {
  return tail.separator == ' ' && tail.text.ends_with('j') && is_one_of(tail.text[0], "+-") &&
         !real.text.empty() && (is_digit(real.text.back()) || real.text.back() == '.');
}

}  // namespace

bool Node::is_flat() const {
  return !items.empty() &&
         std::all_of(items.begin(), items.end(), [](const Node& n) { return n.is_entry(); });
}

bool Node::is_printed_row() const {
  return kind == Kind::list && is_flat() && items.size() > 1 && !follows_comma(items[1]);
}

void join_between_commas(Node& row) {
  std::vector<Node>& items = row.items;
  if (items.empty() || std::none_of(items.begin() + 1, items.end(), follows_comma)) return;
  join_neighbours(items, [](const Node& before, const Node& item) -> const char* {
    if (!before.is_entry() || follows_comma(item) || item.text.empty()) return nullptr;
    const char first = item.text[0];
    if (is_letter(first) || first == '(') return "*";
    const bool named = std::any_of(item.text.begin(), item.text.end(), is_letter);
    return named && is_one_of(first, "+-") ? " " : nullptr;
  });
}

void join_split_numbers(Node& row) {
  std::vector<Node>& items = row.items;
  if (items.empty()) return;
  const bool decimal_commas =
      row.kind == Node::Kind::line && !std::all_of(items.begin() + 1, items.end(), follows_comma);
  join_neighbours(items, [&](const Node& before, const Node& item) -> const char* {
    if (decimal_commas && are_halves(before, item)) return ".";
    return is_imaginary_tail(before, item) ? "" : nullptr;
  });
}

}  // namespace matpick
