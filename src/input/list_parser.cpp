#include "input/list_parser.hpp"

#include <algorithm>
#include <utility>

#include "base/limits.hpp"
#include "input/line_kinds.hpp"

namespace matpick {

bool Node::is_flat() const {
  return !items.empty() &&
         std::all_of(items.begin(), items.end(), [](const Node& n) { return n.is_entry(); });
}

bool Node::is_printed_row() const {
  return kind == Kind::list && is_flat() && items.size() > 1 && items[1].separator != ',';
}

namespace {

std::size_t count_nodes(const Node& node) {
  std::size_t count = 1;
  for (const Node& item : node.items) count += count_nodes(item);
  return count;
}

/// Joins what white space split but commas did not: `1 -2*I`, and Mathematica's `2 Sqrt[3]`.
void join_between_commas(std::vector<Node>& items) {
  const auto after_comma = [](const Node& n) { return n.separator == ','; };
  if (items.empty() || std::none_of(items.begin() + 1, items.end(), after_comma)) return;
  std::size_t last = 0;
  for (std::size_t k = 1; k < items.size(); ++k) {
    const char first = items[k].text.empty() ? '\0' : items[k].text[0];
    const bool named = std::any_of(items[k].text.begin(), items[k].text.end(), is_letter);
    const bool sum = named && is_one_of(first, "+-");
    if (items[last].is_entry() && !after_comma(items[k]) &&
        (sum || is_letter(first) || first == '(')) {
      items[last].text += (sum ? " " : "*") + items[k].text;
    } else if (++last != k) {
      items[last] = std::move(items[k]);
    }
  }
  items.resize(last + 1);
}

class ListParser {
 public:
  ListParser(Scanner& scanner, ListVisitor& visitor, std::size_t most_nodes)
      : in_(scanner), visitor_(visitor), most_nodes_(most_nodes) {}

  void run() {
    for (bool blank = true; in_.peek() != '\0';) {
      const char c = in_.peek();
      if (c == '\n' && blank) visitor_.blank_line();
      if (is_one_of(c, " \t\n,;") || (c == '}' && std::exchange(in_braces_, false))) {
        blank = in_.take() == '\n' || blank;
      } else {
        statement();
        blank = false;
        held_ = 0;
      }
    }
  }

 private:
  std::string_view line_ahead() {
    const std::string_view text = in_.ahead(in_.position().column == 1 ? 16'000 : 200);
    return text.substr(0, text.find('\n'));
  }

  bool at_list() {
    const char c = in_.peek();
    return c == '[' || c == '{' || (c == '(' && in_.at_tuple()) ||
           (is_letter(c) && constructor_length(in_.ahead(64)) > 0);
  }

  void statement() {
    const Position start = in_.position();
    Node outside;
    if (const std::size_t length = label_length(line_ahead())) {
      assignment(length);
    } else if (in_.skip_blanks() != '\0') {
      return;
    } else if (in_.looking_at("{my(")) {  // Our GP files set up their ring so.
      in_.rest_of_line();
      in_braces_ = true;
    } else if (is_program_opening(line_ahead())) {
      in_.skip(trimmed(line_ahead()).size() - 1);
      offer(outside, list(0), 0);
      in_.rest_of_line();
    } else if (at_list()) {
      item(outside, '\0', 0);
    } else if (is_prompt(line_ahead()) || (start.column > 1 && in_.looking_at("where "))) {
      in_.rest_of_line();
    } else if (is_heading(line_ahead(), [&](auto name) { return visitor_.knows(name); })) {
      const bool declaration = leading_name(line_ahead()) == "local";
      while (declaration && !is_one_of(in_.peek(), {";\n\0", 3})) in_.take();
      if (!declaration) visitor_.heading(in_.rest_of_line(), start);
    } else {
      line();
    }
  }

  void assignment(std::size_t label) {
    const Position start = in_.position();
    std::string name(in_.ahead(label));
    name.resize(std::min(name.find_first_of(" :="), name.size()));
    in_.skip(label);
    in_.skip_blanks();
    const std::string_view line = line_ahead();
    const std::string_view value = trimmed(line.substr(0, line.find_first_of("[{;")));
    const bool scaled = value.ends_with('*') && line.find_first_of("[{") < line.find(';');
    if (line.empty() || scaled || at_list()) return;
    std::string text;
    for (; !is_one_of(in_.peek(), {";\n\0", 3}); text += in_.skip_blanks() == '\0' ? "" : " ") {
      if (text.size() > max_entry_length) in_.fail(start, "this definition is too long");
      text += in_.take();
    }
    visitor_.define(name, std::string(trimmed(text)), start);
  }

  /// Entries outside all brackets, up to the end of the line.
  void line() {
    Node row{.kind = Node::Kind::line, .position = in_.position()};
    for (char separator = '\0';;) {
      const char passed = in_.skip_blanks();
      const char c = in_.peek();
      if (c == '\n' || c == '\0') break;
      if (c == ',' || c == ';') {
        if (separator == c) add(row, {.separator = c, .position = in_.position()});
        separator = in_.take();
      } else if (at_list()) {
        in_.fail(in_.position(), "a list follows entries that are outside all brackets");
      } else {
        item(row, separator != '\0' ? separator : passed, 0);
        if (row.items.empty()) return;  // It was a list with a factor before it.
        refuse_accounting(row.items.back());
        separator = '\0';
      }
    }
    while (!row.items.empty() && row.items.back().text.empty()) row.items.pop_back();
    if (!row.items.empty()) visitor_.take(row, 0);
  }

  void refuse_accounting(const Node& cell) const {
    const std::string& text = cell.text;
    if (text.starts_with('(') && text.find_first_not_of("0123456789.,", 1) == text.size() - 1) {
      in_.fail(cell.position, quote(text) +
                                  " may be a spreadsheet's negative number; write it with a minus "
                                  "sign or without brackets");
    }
  }

  void add(Node& parent, Node node) {
    if (++held_ > most_nodes_) {
      in_.fail(node.position, "more than " + std::to_string(most_nodes_) +
                                  " entries and brackets belong together here, which is too many");
    }
    parent.items.push_back(std::move(node));
  }

  /// Reads an entry or a list into `parent`, which is inside `depth` − 1 lists.
  void item(Node& parent, char separator, std::size_t depth, bool constructed = false) {
    const Position start = in_.position();
    std::string factor;
    if (!at_list()) {
      factor = in_.entry(depth > 0);
      if (!(factor.ends_with('*') || factor.ends_with('!')) || !at_list()) {
        Node entry{.separator = separator, .position = start, .text = std::move(factor)};
        if (!in_.reads_cycles() || !entry.text.starts_with('('))
          return add(parent, std::move(entry));
        return offer(parent, {.kind = Node::Kind::tuple, .position = start, .items = {entry}},
                     depth);
      }
      // Magma's Sym(3)![2,3,1] only names the group.
      factor = factor.ends_with('!') ? "" : "*" + factor.substr(0, factor.size() - 1);
    }
    if (++nesting_ > max_list_nesting) {
      in_.fail(start, "brackets are nested more than " + std::to_string(max_list_nesting) +
                          " deep, the limit");
    }
    if (is_letter(in_.peek()) || at_object()) {
      is_letter(in_.peek()) ? constructor(parent, separator, depth) : object(parent, depth);
      factor += trailing_factor();
      if (!factor.empty() && (factor[0] != '*' || !is_ring_unit(factor.substr(1)))) {
        in_.fail(start, "write the factor " + quote(factor) + " into the entries of the matrix");
      }
    } else {
      const std::size_t taken_before = taken_;
      Node node = list(depth);
      node.separator = separator;
      node.constructed = constructed;
      for (const std::string& part : {factor, trailing_factor()}) {
        if (part.empty() || (part[0] == '*' && is_ring_unit(part.substr(1)))) continue;
        if (taken_ != taken_before) in_.fail(start, "write the factor into the entries");
        scale(node, part);
      }
      offer(parent, std::move(node), depth);
    }
    --nesting_;
  }

  void offer(Node& parent, Node node, std::size_t depth) {
    const std::size_t size = count_nodes(node) - 1;
    if (visitor_.take(node, depth) || depth == 0) {
      held_ -= std::min(held_, size);
      ++taken_;
    } else {
      add(parent, std::move(node));
    }
  }

  /// "*2" or "/sqrt(2)" after a list, or nothing.
  std::string trailing_factor() {
    if (in_.peek() == '~') in_.take();  // GP's column vectors.
    in_.skip_blanks();
    if (in_.peek() != '*' && in_.peek() != '/') return {};
    const char operation = in_.take();
    in_.skip_blanks();
    return operation + in_.entry(false);
  }

  void scale(Node& node, const std::string& factor) {
    for (Node& item : node.items) scale(item, factor);
    if (!node.is_entry()) return;
    held_ += factor.size() / 16;
    if (held_ > most_nodes_) in_.fail(node.position, "this matrix's factor is too long");
    node.text = "(" + node.text + ")" + factor;
  }

  /// Skips to the next item and gives the separator before it, or consumes the closing bracket.
  bool next_item(Position start, char closer, char& separator) {
    const std::size_t line = in_.position().line;
    in_.skip_space();
    separator = in_.position().line == line ? ' ' : '\n';
    if (in_.peek() == ',' || in_.peek() == ';') {
      separator = in_.take();
      in_.skip_space();
    }
    const char c = in_.peek();
    if (c == '\0') in_.fail(start, "this bracket is never closed; is the file cut short?");
    if (c != closer && is_one_of(c, ")]}")) {
      in_.fail(in_.position(), std::string("expected ") + closer +
                                   " to close the bracket at line " + std::to_string(start.line) +
                                   ", column " + std::to_string(start.column));
    }
    if (c == closer) in_.take();
    return c != closer;
  }

  Node list(std::size_t depth) {
    Node node{.kind = in_.peek() == '(' ? Node::Kind::tuple : Node::Kind::list,
              .position = in_.position()};
    const char opener = in_.take();
    const char closer = opener == '(' ? ')' : opener == '[' ? ']' : '}';
    std::vector<Node> rows;  // Those that semicolons have ended.
    const auto end_row = [&] {
      join_between_commas(node.items);
      const Position start = node.items.empty() ? node.position : node.items[0].position;
      rows.push_back({.kind = Node::Kind::list, .position = start});
      rows.back().items.swap(node.items);
      ++held_;
    };
    for (char separator = '\0'; next_item(node.position, closer, separator);) {
      if (separator == ';') end_row();
      item(node, separator, depth + 1);
      if (!node.items.empty() && node.items.back().text.ends_with('|')) {
        node.items.clear();  // Magma names the ring first: [Integers() | 1, 2].
      }
    }
    if (rows.empty()) {
      join_between_commas(node.items);
    } else {
      end_row();
      node.items = std::move(rows);
    }
    return node;
  }

  /// Matrix(ZZ, 2, 2, […]): only the lists matter, except in GP's Mat(5).
  void constructor(Node& parent, char separator, std::size_t depth) {
    const Position start = in_.position();
    const bool gp_matrix = in_.looking_at("Mat(");
    in_.skip(constructor_length(in_.ahead(64)));
    Node others{.kind = Node::Kind::list, .position = start};
    bool has_list = false;
    for (char between = '\0'; next_item(start, ')', between);) {
      const bool is_list = at_list();
      item(is_list ? parent : others, separator, is_list ? depth : depth + 1, true);
      has_list = has_list || is_list;
    }
    if (gp_matrix && !has_list) {
      offer(parent, {.kind = Node::Kind::list, .position = start, .items = {others}}, depth);
    } else {
      held_ -= std::min(held_, others.items.size());
    }
  }

  bool at_object() {
    if (in_.peek() != '{') return false;
    const std::string_view text = trimmed(in_.ahead(256).substr(1));
    if (!text.starts_with('"') && !text.starts_with('\'')) return false;
    const std::size_t end = text.find(text[0], 1);
    return end != text.npos && trimmed(text.substr(end + 1)).starts_with(':');
  }

  /// A JSON object stands for the lists in it, other than words in generators.
  void object(Node& parent, std::size_t depth) {
    const Position start = in_.position();
    in_.take();
    for (char between = '\0'; next_item(start, '}', between);) {
      const std::string key = in_.entry(true);
      in_.skip_space();
      if (in_.peek() != ':') in_.fail(in_.position(), "expected : after the key " + quote(key));
      in_.take();
      in_.skip_space();
      if (!at_list()) {
        in_.entry(true);
      } else if (key == "word" || key == "names") {
        skip_list();
      } else {
        item(parent, ',', depth);
      }
    }
  }

  void skip_list() {
    const Position start = in_.position();
    for (long depth = 0;;) {
      const char c = in_.take();
      if (c == '\0') in_.fail(start, "this bracket is never closed; is the file cut short?");
      if (is_one_of(c, "[{(")) ++depth;
      if (is_one_of(c, "]})") && --depth <= 0) return;
    }
  }

  Scanner& in_;
  ListVisitor& visitor_;
  std::size_t most_nodes_;
  std::size_t held_ = 0;
  std::size_t taken_ = 0;
  std::size_t nesting_ = 0;
  bool in_braces_ = false;
};

}  // namespace

void parse_lists(Scanner& scanner, ListVisitor& visitor, std::size_t most_nodes) {
  ListParser(scanner, visitor, most_nodes).run();
}

}  // namespace matpick
