#include "io/input/matrix_file.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "core/arithmetic/words.hpp"
#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "io/input/list_parser.hpp"
#include "io/input/matrix_builder.hpp"
#include "io/input/printed_rows.hpp"
#include "io/input/snappy_format.hpp"

namespace matpick {
namespace {

std::size_t count_entries(const Node& node) {
  std::size_t count = node.items.empty() ? 1 : 0;
  for (const Node& item : node.items) count += count_entries(item);
  return count;
}

/// The number of brackets around the first entry.
std::size_t depth_of(const Node& node) {
  return node.is_entry() ? 0 : 1 + (node.items.empty() ? 0 : depth_of(node.items[0]));
}

std::optional<std::size_t> square_root_of(std::size_t count) {
  const std::size_t root = isqrt(count);
  return root * root == count ? std::optional(root) : std::nullopt;
}

void require_file_size(std::string_view bytes, std::string_view source) {
  const auto refuse = [&](const std::string& excess) {
    throw Error(std::string(source) + excess + ", the limit for generators");
  };
  if (bytes.size() > max_matrix_file_bytes)
    refuse(" is larger than " + std::to_string(max_matrix_file_bytes >> 20) + " MiB");
  const auto lines = std::max(std::ranges::count(bytes, '\n'), std::ranges::count(bytes, '\r'));
  if (static_cast<std::size_t>(lines) > max_matrix_file_lines)
    refuse(" has more than " + std::to_string(max_matrix_file_lines) + " lines");
}

/// Settles which lists are matrices, once the whole file has been seen.
class MatrixFileReader final : public ListVisitor {
 public:
  MatrixFileReader(std::string_view bytes, std::string_view source, bool single,
                   const FiniteField* field = nullptr)
      : bytes_(ByteStream::of(bytes, source)),
        in_(bytes_),
        rows_(in_),
        builder_(in_, field),
        single_(single) {}

  std::vector<InputMatrix> read() {
    const bool has_title = has_snappy_title(in_.ahead(4096));
    parse_lists(in_, *this, 2 * max_matrix_file_entries);
    if (is_snappy(items_, entries_, has_title)) {
      if (last_heading_ && last_heading_->position.line > items_[0].position.line) {
        reject_heading(*last_heading_);
      }
      read_snappy(std::move(items_), in_, builder_);
    } else {
      read_items();
    }
    if (builder_.empty()) {
      if (last_heading_) reject_heading(*last_heading_);
      throw Error(bytes_.name() + " holds no matrix; write one as [[1,1],[0,1]] or as rows");
    }
    return builder_.finish();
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
    last_heading_ = {.position = position, .text = text};
    heading_before_.try_emplace(items_.size(), *last_heading_);
  }

  void define(const std::string& name, const std::string& value, Position position) override {
    builder_.define(name, value, position);
  }

  [[nodiscard]] bool knows(std::string_view name) const override {
    return single_ || builder_.knows(name);
  }

 private:
  [[noreturn]] void reject_heading(const Node& heading) const {
    in_.fail(heading.position, "cannot read " + quote(heading.text) + " as a row of entries");
  }

  void add_row(Node& row) {
    join_split_numbers(row);
    for (const Node& item : row.items)
      builder_.entry(item);  // A bad entry comes before a bad shape.
    const std::size_t size = row.items.size();
    if (const auto matrix = rows_.add(std::move(row), size)) builder_.add_matrix(*matrix);
  }

  /// Whether it is a list such as Group([a, b]), which names matrices that came before.
  [[nodiscard]] bool only_names(const Node& node) const {
    return !builder_.empty() && node.kind != Node::Kind::line && node.is_flat() &&
           std::all_of(node.items.begin(), node.items.end(), [&](const Node& item) {
             return leading_name(item.text) == item.text && !builder_.is_defined(item.text) &&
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
      builder_.add_flat(*root, node.items, node.position);
    } else if (depth == 1) {
      add_row(node);
    } else if (depth == 2 && !node.items[0].is_printed_row() && !node.items[0].constructed) {
      rows_.finish();
      builder_.add_matrix(node);
    } else if (depth == 3 && !alone && node.items[0].items.size() == node.items.size() &&
               !node.items[0].constructed) {
      builder_.add_matrix(node);
    } else {
      for (Node& item : node.items) add_item(item, false);
      rows_.finish();
    }
  }

  /// A row with a mistyped name looks like a title, and leaves its matrix short of a row.
  void read_items() {
    for (std::size_t k = 0; k < items_.size(); ++k) {
      if (!rows_.empty() && heading_before_.contains(k)) reject_heading(heading_before_.at(k));
      add_item(items_[k], items_.size() == 1 && !single_);
    }
    if (!rows_.empty() && last_heading_) reject_heading(*last_heading_);
    rows_.finish();
  }

  ByteStream bytes_;
  Scanner in_;
  RowGatherer rows_;
  MatrixBuilder builder_;
  bool single_;
  std::vector<Node> items_;
  std::map<std::size_t, Node> heading_before_;  ///< The first one, by the number of the item.
  std::optional<Node> last_heading_;
  std::size_t entries_ = 0;
};

}  // namespace

std::string read_file(const std::string& path) {
  ByteStream stream = ByteStream::open(path);
  const std::string_view bytes = stream.peek(max_matrix_file_bytes + 1);
  require_file_size(bytes, stream.name());
  return std::string(bytes);
}

std::vector<InputMatrix> parse_matrices(std::string_view bytes, std::string_view source,
                                        const FiniteField* field) {
  require_file_size(bytes, source);
  return MatrixFileReader(bytes, source, false, field).read();
}

InputMatrix parse_matrix(std::string_view text, std::string_view source) {
  require_file_size(text, source);
  const bool bare = text.find(';') != text.npos && text.find_first_of("[{") == text.npos;
  const std::string enclosed = bare ? "[" + std::string(text) + "]" : std::string(text);
  std::vector<InputMatrix> matrices = MatrixFileReader(enclosed, source, true).read();
  if (matrices.size() > 1) {
    throw Error(std::string(source) + " takes one matrix, not " + std::to_string(matrices.size()));
  }
  return std::move(matrices[0]);
}

}  // namespace matpick
