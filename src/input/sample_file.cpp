// Finds the samples among the lists and lines of a text. Their shape is known, which settles what
// each list means without naming a format.
#include <algorithm>
#include <set>
#include <utility>

#include "base/limits.hpp"
#include "input/draw_builder.hpp"
#include "input/npy_reader.hpp"
#include "input/printed_rows.hpp"
#include "input/table_columns.hpp"

namespace matpick {
namespace {

/// Whether the text has only the characters of JSON numbers and arrays, outside strings and
/// remarks.
bool looks_like_json(std::string_view text) {
  bool in_string = false;
  bool in_comment = false;
  return std::none_of(text.begin(), text.end(), [&](char c) {
    if (c == '"') in_string = !in_string;
    if (c == '#' || c == '\n') in_comment = c == '#';
    return !in_string && !in_comment &&
           (c == ';' || c == '(' || (is_letter(c) && c != 'e' && c != 'E'));
  });
}

class SampleFileReader final : public ListVisitor {
 public:
  SampleFileReader(ByteStream& bytes, const DrawReceiver& receiver)
      : in_(bytes), rows_(in_), receiver_(receiver), layout_(receiver.layout), builder_(receiver) {}

  void read() {
    if (layout_.ring == Ring::permutation) in_.read_cycles();
    builder_.assume(digits_in(in_.ahead(1 << 14)));
    parse_lists(in_, *this, 4 * layout_.scalars() + 100'000);
    finish_rows();
  }

  bool take(Node& node, std::size_t depth) override {
    if (!pairs_) {
      pairs_ = (layout_.ring == Ring::complex || layout_.ring == Ring::quadratic) &&
               looks_like_json(in_.ahead(256));
    }
    if (node.items.empty()) return true;
    if (node.kind == Node::Kind::line ? !columns_ : node.is_printed_row()) join_split_numbers(node);
    if (layout_.ring == Ring::permutation && take_cycles(node)) return true;
    if (node.kind == Node::Kind::line) {
      take_line(node);
    } else if (!take_list(node, depth)) {
      if (depth == 0) reject_shape(node);
      // A list too long for a part of a sample would otherwise be held to the end of the file.
      if (node.items.size() > layout_.scalars()) reject_shape(node);
      if (!node.is_flat() && !is_row(node)) reject_shape(node);
      return false;
    }
    return true;
  }

  void blank_line() override {
    // Read as rows of a table, the lines of larger matrices would pass for samples.
    if (flat_lines_ > 1 && flat_lines_ == layout_.entries() && draws_ == flat_lines_) {
      in_.fail({in_.position().line - flat_lines_, 1},
               "these lines look like a matrix of size " + std::to_string(flat_lines_) +
                   ", but each sample must be " + shape_text(layout_));
    }
    flat_lines_ = 0;
  }

  /// Before the data any words may stand. Later ones must repeat them up to their numbers, as the
  /// headers of shards and labels such as "Sample 12" do.
  void heading(const std::string& text, Position position) override {
    constexpr std::size_t most_headings = 1000;
    std::string words = text;
    std::erase_if(words, [](char c) { return is_digit(c) || c == ' '; });
    const bool familiar = headings_.contains(words);
    if (!familiar && (draws_ > 0 || !rows_.empty() || is_damaged_row(text))) {
      in_.fail(position, "cannot read " + quote(text) + " as " + shape_text(layout_) +
                             " or a row of one; begin it with # if it is a remark");
    }
    if (headings_.size() < most_headings && words.size() < 100'000) headings_.insert(words);
    columns_ = TableColumns::of(text, layout_);
    if (columns_ && position.column > 1) {  // The first column has no name.
      columns_ = TableColumns::of(table_separator(text) + text, layout_);
    }
  }

  void define(const std::string& name, const std::string& value, Position /*position*/) override {
    builder_.define(name, value);
  }
  [[nodiscard]] bool knows(std::string_view name) const override {
    return columns_ || builder_.knows(name);
  }

 private:
  using As = DrawBuilder::As;

  /// Whether it has the fields of a table's row, and numbers in most of them.
  [[nodiscard]] bool is_damaged_row(std::string_view text) const {
    const std::vector<std::string> fields = table_fields(text, table_separator(text));
    const std::size_t numbers = std::count_if(fields.begin(), fields.end(), [](std::string_view f) {
      return Decimal::take(f) && f.empty();
    });
    return (fields.size() == layout_.entries() || fields.size() == layout_.scalars()) &&
           2 * numbers > fields.size();
  }

  [[nodiscard]] bool is_pair(const Node& node) const {
    const auto is_number = [](const Node& n) { return !n.text.empty() && is_digit(n.text.back()); };
    return pairs_ == true && node.items.size() == 2 && is_number(node.items[0]) &&
           is_number(node.items[1]);
  }
  [[nodiscard]] bool is_row(const Node& node) const {
    return node.items.size() == layout_.columns &&
           std::all_of(node.items.begin(), node.items.end(),
                       [&](const Node& item) { return item.is_entry() || is_pair(item); });
  }
  [[nodiscard]] bool is_whole(const Node& node) const {
    const std::size_t size = node.items.size();
    return node.is_flat() && (size == layout_.entries() ||
                              (size == layout_.scalars() && layout_.ring != Ring::rational));
  }

  bool take_cycles(const Node& node) {
    if (node.items.size() != 1 || !node.items[0].text.starts_with('(')) return false;
    builder_.add_text(node.items[0], As::entry, in_);
    send(node.position);
    return true;
  }

  bool take_list(Node& node, std::size_t depth) {
    const bool may_be_flat = layout_.is_vector || layout_.entries() == 1 || node.constructed ||
                             (depth == 0 && !node.is_printed_row());
    if (may_be_flat && is_whole(node)) {
      send_flat(node);
      return true;
    }
    if (layout_.is_vector) return false;
    if (is_row(node) && node.is_flat() && (depth == 0 || node.is_printed_row())) {
      add_row(node);
    } else if (node.items.size() == layout_.rows &&
               std::all_of(node.items.begin(), node.items.end(),
                           [&](const Node& row) { return is_row(row); }) &&
               (depth == 0 || !is_pair(node.items[0]))) {
      finish_rows();
      send_matrix(node);
    } else {
      return false;
    }
    return true;
  }

  void take_line(Node& line) {
    if (columns_ && !columns_->select(line, in_)) return;
    if (is_numbered_header(line)) {
      receiver_.note(in_.place(line.position) + " was taken for a header");
      return;
    }
    const std::size_t size = line.items.size();
    if ((size == layout_.entries() + 1 || size == layout_.scalars() + 1) && !is_whole(line)) {
      drop_index(line);
    }
    if (is_whole(line)) {
      if (!layout_.is_vector && line.items.back().separator == ' ') ++flat_lines_;
      send_flat(line);
    } else if (is_row(line)) {
      add_row(line);
    } else {
      reject_shape(line);
    }
  }

  /// pandas names the columns 0,1,2,… unless told otherwise.
  [[nodiscard]] bool is_numbered_header(const Node& line) const {
    if (draws_ > 0 || !headings_.empty() || line.items.size() < 2 || !is_whole(line)) return false;
    const bool indexed = line.position.column > 1;
    if (!is_one_of(line.items[1].separator, ",;\t") ||
        (!indexed && (layout_.ring == Ring::permutation || line.items.size() < 3))) {
      return false;
    }
    std::size_t k = 0;
    return std::all_of(line.items.begin(), line.items.end(),
                       [&](const Node& item) { return item.text == std::to_string(k++); });
  }

  /// Drops a first column that numbers the rows from 0 or 1.
  void drop_index(Node& line) {
    const std::string& first = line.items[0].text;
    if (draws_ == 0 && (first == "0" || first == "1") && line.items[1].separator != ' ') {
      first_index_ = first == "1" ? 1 : 0;
    }
    if (first_index_ && first == std::to_string(*first_index_ + draws_)) {
      line.items.erase(line.items.begin());
    }
  }

  void add_row(Node& row) {
    const bool adjacent = row.position.line <= std::exchange(row_line_, row.position.line) + 1;
    if (doubtful_ && adjacent) {
      in_.fail(doubtful_->position, "the matrix that begins here has a gap where it is short of " +
                                        std::to_string(layout_.rows) + " rows");
    }
    if (doubtful_) send_matrix(*std::exchange(doubtful_, std::nullopt));
    if (rows_.empty()) set_apart_ = !adjacent || draws_ == 0;
    std::optional<Node> matrix = rows_.add(std::move(row), layout_.rows);
    if (!matrix) return;
    if (set_apart_ && row_line_ >= matrix->position.line + layout_.rows &&
        matrix->items[0].kind == Node::Kind::line) {
      doubtful_ = std::move(matrix);
    } else {
      send_matrix(*matrix);
    }
  }

  void finish_rows() {
    if (doubtful_) send_matrix(*std::exchange(doubtful_, std::nullopt));
    rows_.finish();
  }

  void send_flat(const Node& node) {
    finish_rows();
    const As as = node.items.size() == layout_.entries() ? As::entry : As::scalar;
    for (const Node& item : node.items) add_entry(item, as);
    send(node.position);
  }

  void send_matrix(const Node& matrix) {
    for (const Node& row : matrix.items) {
      for (const Node& item : row.items) {
        if (item.is_entry()) add_entry(item, As::entry);
        for (const Node& part : item.items) add_entry(part, As::scalar);
      }
    }
    send(matrix.position);
  }

  void add_entry(const Node& item, As as) {
    if (layout_.ring == Ring::permutation && item.text.starts_with('(')) {
      in_.fail(item.position, "cycles stand among the images of a permutation");
    }
    builder_.add_text(item, as, in_);
  }

  void send(Position position) {
    ++draws_;
    builder_.send(position.line);
  }

  [[noreturn]] void reject_shape(const Node& node) const {
    const std::size_t size = node.items.size();
    if (!node.is_flat() && size == layout_.rows && !layout_.is_vector) {
      for (const Node& row : node.items) {
        if (!row.items.empty() && !is_row(row)) reject_shape(row);
      }
    }
    const bool is_line = node.kind == Node::Kind::line;
    const char* things = node.is_flat() ? (size == 1 ? " entry" : " entries") : " items";
    std::string problem = (is_line ? "this line has " : "this list has ") + std::to_string(size) +
                          things + ", but each sample must be " + shape_text(layout_);
    if (is_line && size > 1 && size + 2 > layout_.entries() && node.items[1].separator != ' ') {
      const bool real = layout_.ring == Ring::real || layout_.ring == Ring::complex;
      problem += size < layout_.entries() ? "; is a cell empty?"
                 : real && size > layout_.scalars() + 1
                     ? "; with decimal commas, separate the entries by semicolons"
                     : "; among other columns, a header must name the entries as --format csv does";
    }
    in_.fail(node.position, problem);
  }

  Scanner in_;
  RowGatherer rows_;
  const DrawReceiver& receiver_;
  const Layout& layout_;
  DrawBuilder builder_;
  std::optional<bool> pairs_;  ///< Whether [a, b] is one entry.
  std::set<std::string> headings_;
  std::optional<TableColumns> columns_;
  std::optional<std::size_t> first_index_;
  /// A matrix with a blank line inside. The next line tells a stray blank line from a lost row.
  std::optional<Node> doubtful_;
  bool set_apart_ = false;  ///< Whether a blank line came before the matrix being gathered.
  std::size_t row_line_ = 0;
  std::size_t draws_ = 0;
  std::size_t flat_lines_ = 0;  ///< Since the last blank line.
};

}  // namespace

void read_draws(ByteStream& bytes, const DrawReceiver& receiver) {
  if (is_npy(bytes)) return read_npy(bytes, receiver);
  SampleFileReader(bytes, receiver).read();
}

}  // namespace matpick
