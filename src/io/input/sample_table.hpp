// What a table holds beside its samples: titles, headers, other columns and the numbers of rows.
#pragma once

#include <cstddef>
#include <optional>
#include <set>
#include <string>

#include "io/input/table_columns.hpp"

namespace matpick {

class SampleTable {
 public:
  SampleTable(const Layout& layout, const TextReader& source) : layout_(layout), in_(source) {}

  /// Before the data any words may stand. Later ones must repeat them up to their numbers, as the
  /// headers of shards and labels such as "Sample 12" do. Throws for others.
  void heading(const std::string& text, Position position, bool after_data);

  /// Those of the last header, if it names the entries among other columns or in another order.
  [[nodiscard]] const std::optional<TableColumns>& columns() const { return columns_; }

  /// For a line of the length of a sample, before any data: pandas names the columns 0,1,2,….
  [[nodiscard]] bool is_numbered_header(const Node& line) const;

  /// Drops a first column that numbers the rows from 0 or 1, from the line after so many `draws`.
  void drop_index(Node& line, std::size_t draws);

 private:
  [[nodiscard]] bool is_damaged_row(std::string_view text) const;

  const Layout& layout_;
  const TextReader& in_;
  std::set<std::string> headings_;
  std::optional<TableColumns> columns_;
  std::optional<std::size_t> first_index_;
};

}  // namespace matpick
