#include "input/matrix_file.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "base/limits.hpp"
#include "input/entry_text.hpp"
#include "input/field_entry.hpp"
#include "input/printed_rows.hpp"

namespace matpick {
namespace {

/// Short text can spell long numbers, so their total length has a limit of its own.
constexpr std::size_t max_matrix_file_bits = std::size_t{1} << 27;

std::size_t bits_in(const Expression& expression) {
  std::size_t bits = 32 + mpz_sizeinbase(expression.value.get_num_mpz_t(), 2) +
                     mpz_sizeinbase(expression.value.get_den_mpz_t(), 2);
  for (const Expression& operand : expression.operands) bits += bits_in(operand);
  return bits;
}

/// The number of brackets around the first entry.
std::size_t depth_of(const Node& node) {
  return node.is_entry() ? 0 : 1 + (node.items.empty() ? 0 : depth_of(node.items[0]));
}

std::optional<std::size_t> square_root_of(std::size_t count) {
  std::size_t root = 1;
  while (root * root < count) ++root;
  return root * root == count ? std::optional(root) : std::nullopt;
}

void require_file_size(std::size_t bytes, std::string_view source) {
  if (bytes <= max_matrix_file_bytes) return;
  throw Error(std::string(source) + " is larger than " +
              std::to_string(max_matrix_file_bytes >> 20) + " MiB, the limit for generators");
}

class MatrixFileReader final : public ListVisitor {
 public:
  MatrixFileReader(std::string_view bytes, std::string_view source, bool single,
                   const FiniteField* field = nullptr)
      : bytes_(ByteStream::of(bytes, source)), in_(bytes_), rows_(in_), single_(single) {
    if (field != nullptr) field_.emplace(*field);
  }

  std::vector<InputMatrix> read() {
    const std::string head = lower_case(trimmed(in_.ahead(4096)));
    const std::size_t mark = head.find("% generators");
    snappy_ = mark != head.npos && (mark == 0 || head[mark - 1] == '\n');
    parse_lists(in_, *this, 2 * max_matrix_file_entries);
    if (!read_as_snappy()) read_items();
    if (matrices_.empty()) {
      if (!headings_.empty()) reject_heading(headings_.back());
      throw Error(bytes_.name() + " holds no matrix; write one as [[1,1],[0,1]] or as rows");
    }
    return std::move(matrices_);
  }

  bool take(Node& node, std::size_t depth) override {
    if (depth > 0) return false;
    entries_ += count_entries(node);
    if (entries_ > max_matrix_file_entries) {
      in_.fail(node.position, "there are more than " + std::to_string(max_matrix_file_entries) +
                                  " entries, the limit for generators");
    }
    items_.push_back(std::move(node));
    return true;
  }
  void blank_line() override {}
  void heading(const std::string& text, Position position) override {
    headings_.push_back({.position = position, .text = text});
  }
  void define(const std::string& name, const std::string& value, Position position) override {
    try {
      definitions_[name] = spend(respell(value, definitions_), position);
    } catch (const SyntaxError& error) {
      in_.fail(position, "cannot read this definition: " + std::string(error.what()));
    }
  }
  [[nodiscard]] bool knows(std::string_view name) const override {
    return single_ || definitions_.contains(name) || (field_ && FieldEntries::is_symbol(name));
  }

 private:
  static std::size_t count_entries(const Node& node) {
    std::size_t count = node.items.empty() ? 1 : 0;
    for (const Node& item : node.items) count += count_entries(item);
    return count;
  }

  std::string spend(std::string text, Position position, std::size_t bits = 0) {
    bits_ += bits + 4 * text.size();
    if (bits_ > max_matrix_file_bits) {
      in_.fail(position, "the numbers up to here take more than 16 MiB, the limit");
    }
    return text;
  }

  [[noreturn]] void reject_heading(const Node& heading) const {
    in_.fail(heading.position, "cannot read " + quote(heading.text) + " as a row of entries");
  }

  Expression entry(const Node& node) {
    if (!node.is_entry() && node.is_flat() && node.items.size() == 2) {
      return complex_entry(node.items[0], node.items[1]);
    }
    if (field_ && std::any_of(node.text.begin(), node.text.end(), is_letter)) {
      return Expression::of(field_->code(node, in_).to_mpz());
    }
    Expression result = parse_entry(node, definitions_, in_);
    spend({}, node.position, bits_in(result));
    return result;
  }

  Expression complex_entry(const Node& real, const Node& imaginary) {
    using Kind = Expression::Kind;
    Expression re = entry(real);
    Expression im = entry(imaginary);
    if (im.kind == Kind::number && im.value == 0 && !im.last_digit) return re;
    Expression product{.kind = Kind::multiply, .operands = {im, {.kind = Kind::imaginary_unit}}};
    return {.kind = Kind::add, .operands = {re, product}};
  }

  InputMatrix& begin_matrix(std::size_t size, Position position) {
    if (!matrices_.empty() && matrices_[0].size != size) {
      in_.fail(position, "this matrix has size " + std::to_string(size) + ", and the first " +
                             std::to_string(matrices_[0].size));
    }
    return matrices_.emplace_back(InputMatrix{.size = size, .place = in_.place(position)});
  }

  void add_matrix(const Node& matrix) {
    const std::size_t size = matrix.items.size();
    for (const Node& row : matrix.items) {
      if (row.is_entry()) in_.fail(row.position, "expected a row in brackets, not an entry");
      if (row.items.size() != size) {
        in_.fail(row.position, "this row has " + std::to_string(row.items.size()) +
                                   " entries, but its matrix has " + std::to_string(size) +
                                   " rows; a matrix must be square");
      }
    }
    InputMatrix& result = begin_matrix(size, matrix.position);
    for (const Node& row : matrix.items) {
      for (const Node& item : row.items) result.entries.push_back(entry(item));
    }
  }

  void add_row(Node& row) {
    join_split_numbers(row);
    for (const Node& item : row.items) entry(item);  // A bad entry comes before a bad shape.
    const std::size_t size = row.items.size();
    if (const auto matrix = rows_.add(std::move(row), size)) add_matrix(*matrix);
  }

  /// Whether it is a list such as Group([a, b]), which names matrices that came before.
  [[nodiscard]] bool only_names(const Node& node) const {
    return !matrices_.empty() && node.kind != Node::Kind::line && node.is_flat() &&
           std::all_of(node.items.begin(), node.items.end(), [&](const Node& item) {
             return leading_name(item.text) == item.text && !definitions_.contains(item.text) &&
                    lower_case(item.text) != "i";
           });
  }

  /// `alone` says that a list of lists of pairs is a list of matrices, and not a complex matrix.
  void add_item(Node& node, bool alone) {
    if (node.is_entry()) in_.fail(node.position, "expected a matrix, not " + quote(node.text));
    if (node.items.empty() || only_names(node)) return;
    const std::size_t depth = depth_of(node);
    const auto root = square_root_of(node.items.size());
    const bool stacked = root > 1 && node.items[*root].separator == '\n';  // As in MATLAB.
    if (depth == 1 && root && (node.constructed || stacked)) {
      InputMatrix& result = begin_matrix(*root, node.position);
      for (const Node& item : node.items) result.entries.push_back(entry(item));
    } else if (depth == 1) {
      add_row(node);
    } else if (depth == 2 && !node.items[0].is_printed_row() && !node.items[0].constructed) {
      rows_.finish();
      add_matrix(node);
    } else if (depth == 3 && !alone && node.items[0].items.size() == node.items.size() &&
               !node.items[0].constructed) {
      add_matrix(node);
    } else {
      for (Node& item : node.items) add_item(item, false);
      rows_.finish();
    }
  }

  void read_items() {
    for (Node& item : items_) {
      // A row with a mistyped name looks like a title, and leaves its matrix short of a row.
      const bool follows_heading = !rows_.empty() && !headings_.empty();
      for (; next_heading_ < headings_.size() &&
             headings_[next_heading_].position.line < item.position.line;
           ++next_heading_) {
        if (follows_heading) reject_heading(headings_[next_heading_]);
      }
      add_item(item, items_.size() == 1 && !single_);
    }
    if (!rows_.empty() && !headings_.empty()) reject_heading(headings_.back());
    rows_.finish();
  }

  /// SnapPy's format: a count n, then 8n or 16n numbers. Its first line may be missing.
  bool read_as_snappy() {
    const auto is_line = [](const Node& n) { return n.kind == Node::Kind::line; };
    if (items_.empty() || !std::all_of(items_.begin(), items_.end(), is_line)) return false;
    const bool counted = items_[0].items.size() == 1;
    if (snappy_ ? !counted && items_.size() > 1
                : !counted || entries_ % 8 != 1 || items_.size() == entries_) {
      return false;
    }
    std::vector<Node> numbers;
    for (Node& line : items_) {
      join_split_numbers(line);
      numbers.insert(numbers.end(), line.items.begin(), line.items.end());
    }
    if (!headings_.empty() && headings_.back().position.line > numbers[0].position.line) {
      reject_heading(headings_.back());
    }
    const std::size_t each = numbers_in_each(numbers[0], numbers.size() - 1);
    for (std::size_t first = 1; first < numbers.size(); first += each) {
      InputMatrix& result = begin_matrix(each == 8 ? 2 : 4, numbers[first].position);
      for (std::size_t k = first; k < first + each; k += each == 8 ? 2 : 1) {
        result.entries.push_back(each == 8 ? complex_entry(numbers[k], numbers[k + 1])
                                           : entry(numbers[k]));
      }
    }
    return true;
  }

  std::size_t numbers_in_each(const Node& count, std::size_t numbers) const {
    const std::string& text = count.text;
    if (text.empty() || text.size() > 9 || !std::all_of(text.begin(), text.end(), is_digit) ||
        std::stoul(text) == 0) {
      in_.fail(count.position, "expected the number of generators, not " + quote(text));
    }
    const std::size_t n = std::stoul(text);
    if (numbers != 8 * n && numbers != 16 * n) {
      in_.fail(count.position, "in SnapPy's format a count of " + text + " needs " +
                                   std::to_string(8 * n) + " numbers for SL(2,C) or " +
                                   std::to_string(16 * n) + " for O(3,1), but " +
                                   std::to_string(numbers) + " follow");
    }
    return numbers / n;
  }

  ByteStream bytes_;
  Scanner in_;
  RowGatherer rows_;
  bool single_;
  bool snappy_ = false;
  Definitions definitions_;
  std::optional<FieldEntries> field_;
  std::vector<Node> items_;
  std::vector<Node> headings_;
  std::size_t next_heading_ = 0;
  std::size_t entries_ = 0;
  std::size_t bits_ = 0;
  std::vector<InputMatrix> matrices_;
};

}  // namespace

std::string read_file(const std::string& path) {
  ByteStream stream = ByteStream::open(path);
  const std::string_view bytes = stream.peek(max_matrix_file_bytes + 1);
  require_file_size(bytes.size(), stream.name());
  return std::string(bytes);
}

std::vector<InputMatrix> parse_matrices(std::string_view bytes, std::string_view source,
                                        const FiniteField* field) {
  require_file_size(bytes.size(), source);
  return MatrixFileReader(bytes, source, false, field).read();
}

InputMatrix parse_matrix(std::string_view text, std::string_view source) {
  require_file_size(text.size(), source);
  const bool bare = text.find(';') != text.npos && text.find_first_of("[{") == text.npos;
  const std::string enclosed = bare ? "[" + std::string(text) + "]" : std::string(text);
  std::vector<InputMatrix> matrices = MatrixFileReader(enclosed, source, true).read();
  if (matrices.size() > 1) {
    throw Error(std::string(source) + " takes one matrix, not " + std::to_string(matrices.size()));
  }
  return std::move(matrices[0]);
}

}  // namespace matpick
