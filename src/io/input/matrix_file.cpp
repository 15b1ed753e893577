// Reads a generator file statement by statement. Expressions go to the evaluator, and tables and
// printed rows to the parser of lists. Text that could define or change a matrix is never skipped.
#include "io/input/matrix_file.hpp"

#include <algorithm>
#include <optional>
#include <set>
#include <utility>

#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "io/input/evaluator.hpp"
#include "io/input/generator_choice.hpp"
#include "io/input/line_kinds.hpp"
#include "io/input/list_parser.hpp"
#include "io/input/printed_rows.hpp"
#include "io/input/snappy_format.hpp"
#include "io/input/unwrapped.hpp"

namespace matpick {
namespace {

/// More than a file within the limit can decode to.
constexpr std::size_t whole_file = 4 * max_matrix_file_bytes;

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

std::string decoded(std::string_view bytes, std::string_view source) {
  require_file_size(bytes, source);
  ByteStream stream = ByteStream::of(bytes, source);
  return std::string(TextReader(stream).ahead(whole_file));
}

class MatrixFileReader final : public ListVisitor {
 public:
  MatrixFileReader(std::string_view text, std::string_view source, bool is_one_matrix,
                   const FiniteField* field)
      : bytes_(ByteStream::of(text, source)), evaluator_(field), is_one_matrix_(is_one_matrix) {
    for (std::size_t k = 0; k < text_.size(); ++k) {
      if (text_[k] == '\n') line_starts_.push_back(k + 1);
    }
  }

  std::vector<InputMatrix> read() {
    parse_lists(in_, *this, 2 * max_matrix_file_entries);
    std::vector<Value> values;
    with_positions([&] {
      read_table(!has_script_);
      values = choice_.finish(over_field(), is_one_matrix_);
    });
    if (values.empty()) {
      if (last_heading_) reject(*last_heading_);
      throw Error(bytes_.name() + " holds no matrix; write one as [[1,1],[0,1]] or as rows");
    }
    std::vector<InputMatrix> matrices;
    for (Value& value : values) {
      if (value.size != values[0].size) {
        in_.fail(position_of(value.offset), "this matrix has size " + std::to_string(value.size) +
                                                ", and the first " +
                                                std::to_string(values[0].size));
      }
      count_entries((matrices.size() + 1) * value.items.size(), value.offset);
      InputMatrix& matrix = matrices.emplace_back(
          InputMatrix{.size = value.size, .place = in_.place({line_of(value.offset), 1})});
      matrix.entries.reserve(value.items.size());
      for (Value& entry : value.items) matrix.entries.push_back(std::move(entry.number));
    }
    return matrices;
  }

  bool read_statement() override {
    const std::size_t start = text_.size() - in_.ahead(whole_file).size();
    std::size_t end = start;
    with_positions([&] { end = statement(start); });
    in_.skip(end - start);
    return end > start;
  }

  bool take(Node& node, std::size_t depth) override {
    if (depth > 0) return false;
    add_rows(node);
    return true;
  }

  void blank_line() override {}

  void heading(const std::string& text, Position position) override {
    last_heading_ = {.position = position, .text = text};
    const bool assigns = text.find('=', text.find(';')) != text.npos;
    if (assigns || holds_matrix(text) || mentions_matrix(text)) reject(*last_heading_);
    heading_before_.try_emplace(table_.size(), *last_heading_);
  }

  [[nodiscard]] bool knows(std::string_view name) override {
    return is_one_matrix_ || evaluator_.is_scalar(name);
  }

 private:
  using Reading = Evaluator::Reading;

  [[nodiscard]] bool over_field() { return evaluator_.calculator().field() != nullptr; }

  [[nodiscard]] std::size_t line_of(std::size_t offset) const {
    return std::ranges::upper_bound(line_starts_, offset) - line_starts_.begin();
  }

  [[nodiscard]] Position position_of(std::size_t offset) const {
    Position position{line_of(offset), 1};
    for (std::size_t k = line_starts_[position.line - 1]; k < std::min(offset, text_.size()); ++k) {
      if ((text_[k] & 0xC0) != 0x80) ++position.column;
    }
    return position;
  }

  [[nodiscard]] std::size_t offset_of(Position position) const {
    return line_starts_[position.line - 1] + position.column - 1;
  }

  template <typename Work>
  void with_positions(const Work& work) {
    try {
      work();
    } catch (const SyntaxError& error) {
      if (error.offset() == placed_error) throw;
      fail_at(in_, position_of(error.offset()), error);
    }
  }

  void count_entries(std::size_t entries, std::size_t offset) const {
    if (entries <= max_matrix_file_entries) return;
    in_.fail(position_of(offset), "there are more than " + std::to_string(max_matrix_file_entries) +
                                      " entries, the limit for generators");
  }

  [[noreturn]] void reject(const Node& heading) const {
    in_.fail(heading.position,
             "cannot read " + quote(heading.text) +
                 " as a row of entries or a statement; begin it with # if it is a remark");
  }

  // Tables and printed rows.

  void add_rows(Node& node) {
    if (node.is_entry()) in_.fail(node.position, "expected a matrix, not " + quote(node.text));
    if (std::ranges::none_of(node.items, &Node::is_entry)) {
      for (Node& item : node.items) add_rows(item);
    } else {
      count_entries(table_entries_ += node.items.size(), offset_of(node.position));
      table_.push_back(std::move(node));
    }
  }

  Value value_of(const Node& node) {
    Value value{.kind = Value::Kind::list};
    if (node.is_entry()) value = evaluator_.entry(node, in_);
    for (const Node& item : node.items) value.items.push_back(value_of(item));
    value.offset = offset_of(node.position);
    return value;
  }

  /// Turns the rows so far into matrices. It waits for the next statement, since only the whole of
  /// a file shows that it is in SnapPy's format.
  void read_table(bool is_whole_file) {
    if (is_whole_file &&
        is_snappy(table_, table_entries_, has_snappy_title(text_.substr(0, 4096)))) {
      if (last_heading_ && last_heading_->position.line > table_[0].position.line)
        reject(*last_heading_);
      for (const Node& matrix : snappy_matrices(std::move(table_), in_)) add_table_matrix(matrix);
      return;
    }
    RowGatherer rows(in_);
    for (std::size_t k = 0; k <= table_.size(); ++k) {
      // A row with a mistyped name looks like a title, and leaves its matrix short of a row.
      if (!rows.empty() && heading_before_.contains(k)) reject(heading_before_.at(k));
      if (k == table_.size()) break;
      join_split_numbers(table_[k]);
      const std::size_t size = table_[k].items.size();
      if (rows.empty() || size != rows.size())
        value_of(table_[k]);  // A bad entry comes before a bad shape.
      if (const auto matrix = rows.add(std::move(table_[k]), size)) add_table_matrix(*matrix);
    }
    if (!rows.empty() && last_heading_) reject(*last_heading_);
    rows.finish();
    table_.clear();
    heading_before_.clear();
  }

  void add_table_matrix(const Node& matrix) { choice_.add({.value = as_matrix(value_of(matrix))}); }

  // Statements. Each of these returns the offset up to which it has read.

  [[nodiscard]] bool mentions_matrix(std::string_view text) const {
    return mentions(text, [&](std::string_view name) {
      const std::string_view onward = text.substr(name.data() - text.data());
      if (is_among(name, "a A") && is_prose(onward) && is_prose(text) &&
          std::ranges::count(text, ' ') > 1 && std::ranges::none_of(text, is_digit))
        return false;  // The article.
      const Value* value = evaluator_.find(name);
      return value != nullptr && !value->is_entry() && value->kind != Value::Kind::ring;
    });
  }

  std::size_t statement(std::size_t start) {
    const std::string_view rest = text_.substr(start);
    const std::string_view line = first_line(rest.substr(0, 1000));
    const std::string_view word = leading_identifier(line);
    if (defines_decoder(line) || is_program_opening(line) ||
        line.starts_with("if IsCheapConwayPolynomial(")) {
      return own_preamble(start, line);
    }
    if (prompt_length(line) > 0) return start;
    if (trimmed(line) == ":" || line.starts_with("\\p ")) return start + line.size();  // Maple; GP.
    if (const std::size_t label = label_length(line)) return assignment(start, label);
    if (const std::size_t remark = remark_length(rest)) {
      if (remark == rest.npos) throw SyntaxError("this comment is never closed", start);
      return line.starts_with('#') && remark <= line.size()
                 ? start
                 : start + remark;  // See Scanner on #REF!.
    }
    if (is_among(word,
                 "for while if do def function repeat try class load Read read include exec eval "
                 "run attach")) {
      throw SyntaxError(
          "matpick runs no loops, conditions, functions or other files; write the matrices out, or "
          "begin " +
              quote(line) + " with # if it is a remark",
          start);
    }
    if (is_among(lower_case(word), "const let local global var") &&
        label_length(trimmed(line.substr(word.size()))) > 0) {
      return start + word.size();
    }
    if (line.find_first_not_of("0123456789+-.,; \t") == line.npos ||
        line.find_first_not_of("= ") == line.npos)
      return start;
    // A caption, as in "Generator 1: [[1,1],[0,1]]".
    const std::size_t colon = line.find_first_of(":=([{\"'");
    if (colon != line.npos && line[colon] == ':' &&
        label_length("x" + std::string(line.substr(colon))) == 2 && !word.empty()) {
      return start + colon + 1;
    }
    return bare_expression(start);
  }

  /// The program text in our own files over a finite field, which decodes their entries.
  std::size_t own_preamble(std::size_t start, std::string_view line) {
    const bool has_codes = !line.starts_with("(lambda w") && !line.starts_with("With[{w");
    if (has_codes && !over_field())
      throw SyntaxError("this file is over a finite field; give its order by --field", start);
    evaluator_.define("f", {.kind = Value::Kind::ring});
    if (line.starts_with("if ")) return std::min(text_.find("\nfi;", start), text_.size() - 3) + 3;
    return line.starts_with("f :=") ? start + line.size() : start;
  }

  /// Whether a value is rows as a program prints them, which may be those of several matrices.
  [[nodiscard]] bool is_printed(const Reading& reading) const {
    if (reading.value.kind != Value::Kind::list) return false;
    if (!reading.value.is_row()) return reading.has_printed_rows;
    return trimmed(text_.substr(reading.end, 200)).starts_with('[');
  }

  void require_end(std::size_t end, bool may_be_followed) const {
    const std::string_view rest = first_line(text_.substr(end, 1000));
    if (rest.empty() || trimmed(rest) == ":" || is_one_of(rest[0], ";,}") ||
        label_length(rest) > 0 || (may_be_followed && is_one_of(rest[0], "[{")))
      return;
    throw SyntaxError("cannot read " + quote(rest) +
                          " after the value before it; begin it with # if it is a remark",
                      end);
  }

  std::size_t bare_expression(std::size_t start) {
    Reading reading;
    try {
      reading = evaluated(start, false);
      if (reading.value.fault) reading.value.refuse("");
      if (reading.value.is_scalar() && !reading.names.empty()) {
        require_end(reading.end, false);
        return reading.end;
      }
      if (reading.value.is_scalar() || reading.value.kind == Value::Kind::ring ||
          reading.value.name_only)
        require_end(reading.end, false);
    } catch (const SyntaxError&) {
      const std::string_view text = first_statement(text_.substr(start));
      if (is_inert(text)) return start + text.size();
      // Unless it is code, it is a title or a line of a table.
      const bool assigns = text.find('=') != text.npos;
      const std::string_view word = leading_identifier(text);
      const bool is_call = has_script_ && !word.empty() &&
                           text.substr(word.size()).starts_with('(') && text.ends_with(')');
      const bool is_code =
          !is_prose(text) && (assigns || is_call || holds_list(text) || mentions_matrix(text));
      if (is_one_of(text_[start], "[{") || constructor_length(text) > 0 || (is_code && !assigns))
        throw;
      if (is_code) {
        throw SyntaxError("cannot follow the statement " + quote(text) +
                              ", which may define or change a generator",
                          start);
      }
      return start;
    }
    if (reading.value.is_scalar() || reading.value.kind == Value::Kind::ring ||
        reading.value.is_row() || is_printed(reading)) {
      return start;
    }
    require_end(reading.end, true);
    // A name alone only shows its value.
    if (!reading.value.name_only) record("", reading, start);
    return reading.end;
  }

  /// GAP and Magma let a value go on in the next line, up to its semicolon.
  Reading evaluated(std::size_t start, bool may_span_lines) {
    Calculator& calculator = evaluator_.calculator();
    calculator.inversions = calculator.sums = 0;
    Reading reading = evaluator_.read(text_, start);
    const std::string_view after = trimmed(text_.substr(reading.end, 1000));
    if (may_span_lines && !after.empty() && is_one_of(after[0], "+-*/^")) {
      Reading longer = evaluator_.read(text_, start, true);
      if (text_.substr(longer.end).starts_with(';')) return longer;
    }
    return reading;
  }

  /// The value after a label. `A, B` is a list.
  Reading right_side(std::size_t start, bool may_span_lines) {
    Reading reading = evaluated(start, may_span_lines);
    if (reading.value.fault) reading.value.refuse("");
    if (is_printed(reading)) return reading;
    for (std::size_t k = 0; text_.substr(reading.end).starts_with(','); ++k) {
      const std::string_view rest = trimmed(first_line(text_.substr(reading.end + 1, 1000)));
      if (rest.empty() || label_length(rest) > 0 || remark_length(rest) > 0) break;
      if (k == 0)
        reading.value = {.kind = Value::Kind::list, .offset = start, .items = {reading.value}};
      Reading next = evaluator_.read(text_, reading.end + 1);
      reading.value.items.push_back(std::move(next.value));
      reading.names.insert(reading.names.end(), next.names.begin(), next.names.end());
      reading.end = next.end;
    }
    require_end(reading.end, false);
    return reading;
  }

  std::size_t assignment(std::size_t start, std::size_t label_size) {
    const std::string_view label = text_.substr(start, label_size);
    const std::string_view target = label_name(label);
    const std::size_t angle = target.find('<');
    const std::string name(
        target.substr(0, angle == target.npos ? angle : target.find_first_of(".<")));
    const std::string_view base = leading_identifier(name);
    const Value* whole = base == name ? nullptr : evaluator_.find(base);
    if (whole != nullptr && !whole->items.empty()) {
      throw SyntaxError(
          "cannot follow a change to a part of " + quote(base) + "; write it out whole", start);
    }
    if (whole != nullptr)
      evaluator_.define(
          std::string(base),
          Value::unknown("name the members of " + quote(base) + " one by one", start));
    if (label.ends_with(":=")) {
      if (evaluator_.has_braces() && evaluator_.find(name) != nullptr) {
        throw SyntaxError("in Mathematica this may change what was defined from " + quote(name),
                          start);
      }
      evaluator_.count_from_one();
    }
    if (!table_.empty()) read_table(false);

    const std::size_t from = start + label_size;
    Reading reading{.value = Value::unknown(
                        "a printed matrix cannot be used by its name " + quote(name), start),
                    .end = from};
    try {
      Reading read = right_side(from, label.ends_with(":="));
      // Under a label, `0 -1` is a row of a table.
      const bool is_below = label.ends_with('=') && !label.ends_with(":=") &&
                            read.value.is_scalar() && line_of(read.value.offset) > line_of(start);
      if (!is_below && !is_printed(read)) reading = std::move(read);
    } catch (const SyntaxError& error) {
      const std::string_view text = first_statement(text_.substr(from));
      const bool is_other_field = dynamic_cast<const OtherField*>(&error) != nullptr;
      if (!is_inert(trimmed(text))) {
        // It may change a matrix, or else be one. If it is neither, only a use of its name fails.
        if (!is_other_field && (mentions_matrix(text) || mentions_matrix(name))) throw;
        const bool is_code =
            text.find_first_of("([{<*/^@~'") != text.npos && !is_prose(trimmed(text));
        if (holds_matrix(text) || (is_code && (angle == target.npos || holds_list(text))))
          choice_.doubt(std::current_exception());
      }
      reading = {.value = {.fault = std::current_exception()}, .end = from + text.size()};
    }
    if (angle != target.npos) name_generators(target.substr(angle + 1), reading.value, start);
    // Each of a session's answers counts, though they share a name.
    const bool is_answer =
        (name == "ans" || label.ends_with(':')) && evaluator_.find(name) != nullptr;
    record(is_answer ? "" : name, reading, start);
    return reading.end;
  }

  /// For K<w> := … and G<x, y> := ….
  void name_generators(std::string_view names, const Value& owner, std::size_t start) {
    for (std::size_t k = 0; !names.empty(); ++k) {
      const std::string name(leading_identifier(trimmed(names)));
      names.remove_prefix(std::min(names.find(','), names.size() - 1) + 1);
      Value value = Value::unknown("the value of " + quote(name) + " is not known", start);
      if (owner.fault) value = owner;
      if (owner.kind == Value::Kind::group && k < owner.items.size()) value = owner.items[k];
      try {
        if (owner.kind == Value::Kind::ring && k == 0)
          value = evaluator_.calculator().call("gen", {owner}, start);
      } catch (const SyntaxError&) {
        value = {.fault = std::current_exception()};
      }
      evaluator_.define(name, std::move(value));
    }
  }

  void record(const std::string& name, Reading& reading, std::size_t start) {
    Value& value = reading.value;
    const bool was_matrix = mentions_matrix(name);
    if (value.is_rows() && value.items.size() == value.items[0].items.size())
      value = as_matrix(std::move(value));
    value.name_only = false;
    if (!name.empty()) evaluator_.define(name, value);
    if (value.is_entry() || value.kind == Value::Kind::ring) {
      if (was_matrix) choice_.add({name, Value::of({}, start), reading.names});
      return;
    }
    if (!table_.empty()) read_table(false);
    has_script_ = true;
    // In C·A·C⁻¹ or I + N, not all the matrices need be meant as generators.
    const std::vector<std::string>& uses = reading.names;
    const bool inverts =
        evaluator_.calculator().inversions > 0 ||
        std::ranges::any_of(uses, [&](const std::string& use) { return inverses_.contains(use); });
    const bool surrounds = uses.size() > 2 || (uses.size() == 2 && uses[0] == uses[1]);
    if (inverts && uses.size() == 1) inverses_.insert(name);
    if ((inverts && surrounds) || (evaluator_.calculator().sums > 0 && !uses.empty())) {
      choice_.doubt("this may conjugate or add matrices that are not meant as generators", start);
    }
    choice_.add({name, std::move(value), uses});
  }

  ByteStream bytes_;
  Scanner in_{bytes_};
  std::string_view text_ = in_.ahead(whole_file);
  std::vector<std::size_t> line_starts_{0};
  Evaluator evaluator_;
  bool is_one_matrix_;
  GeneratorChoice choice_;
  std::set<std::string> inverses_;  ///< The names of inverses and transposes of other matrices.
  bool has_script_ = false;
  std::vector<Node> table_;
  std::size_t table_entries_ = 0;
  std::map<std::size_t, Node> heading_before_;  ///< The first one, by the number of the row.
  std::optional<Node> last_heading_;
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
  const std::string text = unwrapped(decoded(bytes, source));
  return MatrixFileReader(text, source, false, field).read();
}

InputMatrix parse_matrix(std::string_view text, std::string_view source) {
  const bool bare = text.find(';') != text.npos && text.find_first_of("[{") == text.npos;
  const std::string enclosed =
      decoded(bare ? "[" + std::string(text) + "]" : std::string(text), source);
  std::vector<InputMatrix> matrices = MatrixFileReader(enclosed, source, true, nullptr).read();
  if (matrices.size() > 1) {
    throw Error(std::string(source) + " takes one matrix, not " + std::to_string(matrices.size()));
  }
  return std::move(matrices[0]);
}

}  // namespace matpick
