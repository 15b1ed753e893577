#include "io/input/sample_table.hpp"

#include <algorithm>

#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "io/input/decimal_text.hpp"
#include "io/input/draw.hpp"

namespace matpick {

void SampleTable::heading(const std::string& text, Position position, bool after_data) {
  constexpr std::size_t most_headings = 1000;
  std::string words = text;
  std::erase_if(words, [](char c) { return is_digit(c) || c == ' '; });
  const bool familiar = headings_.contains(words);
  if (!familiar && (after_data || is_damaged_row(text))) {
    in_.fail(position, "cannot read " + quote(text) + " as " + shape_text(layout_) +
                           " or a row of one; begin it with # if it is a remark");
  }
  if (headings_.size() < most_headings && words.size() < 100'000) headings_.insert(words);
  columns_ = TableColumns::of(text, layout_);
  if (columns_ && position.column > 1) {  // The first column has no name.
    columns_ = TableColumns::of(table_separator(text) + text, layout_);
  }
}

/// Whether it has the fields of a table's row, and numbers in most of them.
bool SampleTable::is_damaged_row(std::string_view text) const {
  const std::vector<std::string> fields = table_fields(text, table_separator(text));
  const std::size_t numbers = std::count_if(fields.begin(), fields.end(), [](std::string_view f) {
    return Decimal::take(f) && f.empty();
  });
  return (fields.size() == layout_.entries() || fields.size() == layout_.scalars()) &&
         2 * numbers > fields.size();
}

bool SampleTable::is_numbered_header(const Node& line) const {
  if (!headings_.empty() || line.items.size() < 2) return false;
  const bool indexed = line.position.column > 1;
  if (!is_one_of(line.items[1].separator, ",;\t") ||
      (!indexed && (layout_.ring == Ring::permutation || line.items.size() < 3))) {
    return false;
  }
  std::size_t k = 0;
  return std::all_of(line.items.begin(), line.items.end(),
                     [&](const Node& item) { return item.text == std::to_string(k++); });
}

void SampleTable::drop_index(Node& line, std::size_t draws) {
  const std::string& first = line.items[0].text;
  if (draws == 0 && (first == "0" || first == "1") && line.items[1].separator != ' ') {
    first_index_ = first == "1" ? 1 : 0;
  }
  if (first_index_ && first == std::to_string(*first_index_ + draws)) {
    line.items.erase(line.items.begin());
  }
}

}  // namespace matpick
