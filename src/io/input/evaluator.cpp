// The grammar, by recursive descent. Each rule works out its value at once.
#include "io/input/evaluator.hpp"

#include <algorithm>
#include <utility>

#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "io/input/line_kinds.hpp"

namespace matpick {

class Evaluator::Parser {
 public:
  /// Which white space ends an expression.
  enum class Ends : char { never, at_line, at_row, at_blank };

  Parser(Evaluator& owner, std::string_view text, std::size_t at, Ends ends, std::size_t depth = 0)
      : owner_(owner),
        calculator_(owner.calculator_),
        text_(text),
        at_(at),
        ends_(ends),
        depth_(depth) {}

  Reading read() {
    try {
      reading_.value = sum();
    } catch (const SyntaxError&) {
      throw;
    } catch (const Error& error) {
      if (error.kind() != Error::Kind::request) throw;
      throw SyntaxError(error.what(), at_ - 1);
    }
    reading_.end = next(ends_ == Ends::never);
    return std::move(reading_);
  }

 private:
  using Kind = Value::Kind;
  using Operation = Calculator::Operation;

  [[noreturn]] void fail(const std::string& message) const { throw SyntaxError(message, at_); }
  [[nodiscard]] char at(std::size_t offset) const {
    return offset < text_.size() ? text_[offset] : '\0';
  }
  [[nodiscard]] std::string_view from(std::size_t offset) const {
    return text_.substr(std::min(offset, text_.size()));
  }

  /// After an operand, % and // begin a remark in some systems and are operators in others.
  [[nodiscard]] bool may_be_operator(std::size_t offset) const {
    if (at(offset) != '%' && !from(offset).starts_with("//")) return false;
    if (at(offset) == '%' && is_digit(at(offset - 1))) return true;  // A percentage.
    std::string_view rest = first_line(from(offset + (at(offset) == '%' ? 1 : 2)).substr(0, 100));
    rest.remove_prefix(std::min(rest.find_first_not_of(" \t("), rest.size()));
    const std::string_view name = leading_identifier(rest);
    const std::size_t length =
        name.empty() ? std::min(rest.find_first_not_of("0123456789"), rest.size()) : name.size();
    const Value* known = owner_.find(name);
    const bool is_function =
        owner_.has_braces_ && at(offset) == '/' && name.size() > 1 && name != lower_case(name);
    return length > 0 && leading_identifier(trimmed(rest.substr(length))).empty() &&
           (name.empty() || is_function || (known != nullptr && known->is_scalar()));
  }

  /// The offset of the next token.
  [[nodiscard]] std::size_t next(bool passes_lines) const {
    bool after_operand = at_ > 0 && (is_name_part(at(at_ - 1)) || is_one_of(at(at_ - 1), ")]}'"));
    for (std::size_t k = at_;;) {
      if (at(k) == '\n' && !passes_lines) return k;
      after_operand = after_operand && at(k) != '\n';
      if (after_operand && may_be_operator(k)) return k;
      const std::size_t length = is_one_of(at(k), " \t\n") ? 1 : remark_length(from(k));
      if (length == 0) return k;
      if (length == text_.npos) throw SyntaxError("this comment is never closed", k);
      k += length;
    }
  }

  [[nodiscard]] std::size_t next() const { return next(ends_ != Ends::at_line); }

  /// Whether the white space up to that token can separate two entries.
  [[nodiscard]] bool is_gap(std::size_t token) const {
    return ends_ == Ends::at_blank ? token > at_ : ends_ == Ends::at_row && has_line_end(token);
  }
  [[nodiscard]] bool has_line_end(std::size_t token) const {
    const std::string_view space = text_.substr(at_, token - at_);
    return space.find('\n') != space.npos && space.find("...") == space.npos &&
           space.find("\\\n") == space.npos;
  }

  bool take_here(std::string_view token) {
    if (!from(at_).starts_with(token)) return false;
    at_ += token.size();
    return true;
  }

  /// Among entries that white space separates, `1 - 2` is one and `1 -2` are two.
  bool take(std::string_view token) {
    const std::size_t k = next();
    if (!from(k).starts_with(token) || (token == "/" && at(k + 1) == '/')) return false;
    if (is_gap(k) && is_one_of(token[0], "+-.") && !is_one_of(at(k + 1), " \t\n")) return false;
    at_ = k + token.size();
    return true;
  }

  Value sum() {
    const std::size_t start = at_ = next(true);
    Value result = product();
    for (;;) {
      const bool plus = take("+");
      if (plus || take("-")) {
        result = calculator_.combine(plus ? Operation::add : Operation::subtract, std::move(result),
                                     product());
      } else if (owner_.has_braces_ && take("//")) {
        at_ = next(true);
        result = calculator_.call(identifier(), {std::move(result)}, start);
        result.entrywise = true;
      } else {
        result.name_only =
            !reading_.names.empty() && text_.substr(start, at_ - start) == reading_.names.back();
        return result;
      }
    }
  }

  /// Whether a factor follows with no sign between, as in 2i and 1/Sqrt[3] {{0,-1},{3,0}}.
  [[nodiscard]] bool is_juxtaposed() const {
    const std::size_t k = next();
    const std::string_view rest = from(k);
    return !is_gap(k) && !(has_line_end(k) && depth_ == 0) &&
           (is_one_of(at(k), "([{") || rest.starts_with("√") || !leading_identifier(rest).empty());
  }

  Value product() {
    Value result = signed_power();
    for (;;) {
      if (take("/")) {
        result = calculator_.combine(Operation::divide, std::move(result), signed_power());
        // Julia and MATLAB read 1/2i as 1/(2i). Elsewhere i is taken to stand after the fraction.
        const std::string_view name = leading_identifier(from(at_));
        if (!name.empty() && (ends_ == Ends::at_blank || lower_case(name) != "i")) {
          fail("put brackets to show whether " + quote(name) + " is in the denominator");
        }
      } else if (take("*") || (result.is_scalar() && is_juxtaposed())) {
        result = calculator_.combine(Operation::multiply, std::move(result), signed_power());
      } else if (take("@") || (owner_.has_braces_ && !result.is_entry() && take("."))) {
        result = calculator_.product(std::move(result), signed_power());
      } else {
        return result;
      }
    }
  }

  Value signed_power() {
    constexpr std::size_t deepest = 100;
    at_ = next(true);
    const std::size_t start = at_;
    if (++depth_ > deepest) fail("an expression may be nested at most 100 deep");
    Value result;
    if (take_here("-")) {
      result = calculator_.negated(signed_power());
    } else if (take_here("+")) {
      result = signed_power();
    } else if (take_here("~") || take_here("√")) {
      result = calculator_.call(at(start) == '~' ? "inverse" : "sqrt", {signed_power()}, start);
    } else {
      result = suffixed();
      if (take("^") || take("**")) {
        Value exponent = signed_power();
        // A^B uses B twice.
        if (!exponent.is_scalar() && !reading_.names.empty())
          reading_.names.push_back(reading_.names.back());
        result = calculator_.combine(Operation::power, std::move(result), std::move(exponent));
      }
    }
    --depth_;
    result.offset = start;
    return result;
  }

  Value suffixed() {
    Value result = primary();
    for (;;) {
      const std::size_t start = at_;
      if (take_here(".'") || take_here("~")) {
        result = calculator_.call("transpose", {std::move(result)}, start);
      } else if (take_here("'")) {
        const bool is_complex = calculator_.field() == nullptr;
        result =
            calculator_.call(is_complex ? "ctranspose" : "transpose", {std::move(result)}, start);
      } else if (result.kind == Kind::ring && is_one_of(at(at_), "([")) {
        result = calculator_.coerced(result, list());
      } else if (!result.is_scalar() && take("!")) {
        if (result.kind == Kind::group) result = ambient_of(result);
        const bool negative = take("-");
        at_ = next(true);
        result = calculator_.coerced(result, negative ? calculator_.negated(primary()) : primary());
      } else if (at(at_) == '.' && is_name_part(at(at_ + 1)) &&
                 !(owner_.has_braces_ && result.entrywise)) {
        ++at_;
        result = member(std::move(result));
      } else {
        return result;
      }
    }
  }

  /// The ring of the matrices that a group's generators are among.
  [[nodiscard]] static Value ambient_of(const Value& group) {
    return {.kind = Kind::ring, .offset = group.offset, .size = group.items[0].size};
  }

  Value nth(Value sequence, const Value& index) const {
    const mpz_class k = index.integer();
    if (!owner_.counts_from_one_)
      index.refuse("systems differ on whether this counts from 0; name the matrices");
    if (k < 1 || k > sequence.items.size()) index.refuse("there is no such member");
    return std::move(sequence.items[k.get_ui() - 1]);
  }

  /// After a dot: G.1, A.T or A.inverse().
  Value member(Value object) {
    const std::size_t start = at_;
    if (is_digit(at(at_))) {
      while (is_digit(at(at_))) ++at_;
      const Value index = Value::of(Expression::parse(text_.substr(start, at_ - start)), start);
      if (object.kind == Kind::group) return nth(std::move(object), index);
      if (index.integer() > 1) index.refuse("there is no such member");
      return calculator_.call("gen", {std::move(object)}, start);
    }
    std::string_view name = identifier();
    std::vector<Value> all{std::move(object)};
    if (at(at_) == '(') {
      arguments(all);
    } else if (is_among(name, "T H I")) {
      name = name == "T" ? "transpose" : name == "H" ? "ctranspose" : "inverse";
    } else {
      throw SyntaxError("the member " + quote(name) + " is not known", start);
    }
    return calculator_.call(name, std::move(all), start);
  }

  Value primary() {
    const char c = at(at_);
    if (is_digit(c) || (c == '.' && is_digit(at(at_ + 1)))) return number();
    if (c == '"' || c == '\'') return quotation();
    if (is_one_of(c, "([{")) return list();
    if (c == '$' || !leading_identifier(from(at_)).empty()) return named();
    fail(c == '\0' ? "the text ends where an entry should be"
                   : "expected an entry, not " + quote(first_line(from(at_))));
  }

  std::string_view identifier() {
    const std::string_view name = at(at_) == '$' ? "$" : leading_identifier(from(at_));
    at_ += name.size();
    return name;
  }

  /// GAP and Mathematica break long numbers with a backslash.
  void digits(std::string& out, std::string_view others) {
    for (;;) {
      if (take_here("\\\n")) continue;
      if (!is_digit(at(at_)) && !is_one_of(at(at_), others)) return;
      out += text_[at_++];
    }
  }

  Value number() {
    const std::size_t start = at_;
    std::string text;
    digits(text, from(at_).starts_with("0x") ? "xabcdefABCDEF" : "._");
    std::string precision;  // Mathematica's 1.5`20.
    if (at(at_) == '`') digits(precision, "`.");
    for (const std::string_view mark : {"e", "E", "*^", " E"}) {  // GP prints 1.5 E-20.
      const std::size_t k = at_ + mark.size();
      if (!is_digit(at(is_one_of(at(k), "+-") ? k + 1 : k)) || !take_here(mark)) continue;
      text += {'e', text_[at_++]};
      digits(text, "");
      break;
    }
    Value result;
    try {
      result = Value::of(Expression::parse(text), start);
    } catch (const SyntaxError& error) {
      throw SyntaxError(error.what(), start);
    }
    calculator_.spend(result.weight(), start);
    // Python's 2j and Julia's 2im and 1//2 are single numbers.
    if (is_among(leading_identifier(from(at_)), "j im")) {
      identifier();
      return calculator_.combine(Operation::multiply, std::move(result),
                                 Value::of({.kind = Operation::imaginary_unit}, start));
    }
    if (!is_digit(at(at_ + 2)) || !take_here("//")) return result;
    text.clear();
    digits(text, "");
    return calculator_.combine(Operation::divide, std::move(result),
                               Value::of(Expression::parse(text), start));
  }

  /// A text in quotation marks stands for the number or matrices that it spells, if any.
  Value quotation() {
    const std::size_t start = at_;
    std::string text;
    for (const char mark = text_[at_++]; !take_here({&mark, 1});) {
      if (take_here("\\u2212")) {
        text += '-';
        continue;
      }
      take_here("\\");
      if (at(at_) == '\n' || at(at_) == '\0')
        throw SyntaxError("this quotation mark is never closed", start);
      text += text_[at_++];
    }
    Value result = Value::unknown("cannot read the entry " + quote(text), start);
    try {
      Reading inner = Parser(owner_, text, 0, Ends::never, depth_).read();
      if (inner.end == text.size() && (inner.value.is_scalar() || holds_list(text)))
        result = std::move(inner.value);
    } catch (const OtherField& error) {
      result.fault = std::make_exception_ptr(OtherField(error.what(), start, error.order()));
    } catch (const SyntaxError& error) {
      result = Value::unknown("cannot read the entry " + quote(text) + ": " + error.what(), start);
    }
    move_to(result, start);
    calculator_.spend(100 + 8 * text.size(), start);
    result.quoted = std::move(text);
    return result;
  }

  static void move_to(Value& value, std::size_t offset) {
    value.offset = offset;
    for (Value& item : value.items) move_to(item, offset);
  }

  Value variable(std::string_view name, const Value& value, std::size_t start) {
    if (value.fault) std::rethrow_exception(value.fault);
    calculator_.spend(value.weight(), start);
    if (!value.is_scalar() && value.kind != Kind::ring) reading_.names.emplace_back(name);
    Value result = value;
    result.offset = start;
    if (result.kind != Kind::list || !take_here("[")) return result;
    const Value index = sum();
    if (!take("]")) fail("expected ]");
    return nth(std::move(result), index);
  }

  Value named() {
    const std::size_t start = at_;
    std::string_view name = identifier();
    bool is_numpy = false;
    while (at(at_) == '.' && owner_.find(name) == nullptr &&
           is_among(name,
                    "np numpy jnp torch linalg la LA scipy sp sym sympy math cmath mp mpmath "
                    "LinearAlgebra")) {
      is_numpy = is_numpy || !is_among(name, "sp sym sympy mp mpmath LinearAlgebra");
      ++at_;
      name = identifier();
    }
    if (is_one_of(at(at_), "[.")) {  // A name such as g[1] or r.gens.
      const std::size_t end =
          std::min(text_.find_first_not_of("0123456789", at_ + 1) + 1, text_.size());
      const std::size_t length =
          (at(at_) == '.' ? at_ + 1 + leading_identifier(from(at_ + 1)).size() : end) - start;
      if (const Value* value = owner_.find(text_.substr(start, length))) {
        at_ = start + length;
        return variable(text_.substr(start, length), *value, start);
      }
    }
    const Value* value = start + name.size() == at_ ? owner_.find(name) : nullptr;
    if (value != nullptr) return variable(name, *value, start);
    const std::optional<Value> constant = calculator_.constant(name, start);
    const std::size_t k = constant || is_gap(next(false)) ? at_ : next(false);
    const bool is_call =
        at(k) == '(' ||
        (k == at_ && (at(k) == '[' || (at(k) == '<' && is_among(name, "MatrixGroup sub"))));
    if (!is_call || (constant && !is_among(name, "E e Pi Integers Rationals"))) {
      return constant ? *constant : Value::unknown("unknown name " + quote(name), start);
    }
    // Julia and MATLAB fill a matrix column by column.
    if (name == "reshape" && !is_numpy)
      fail("systems differ on the order of reshape; write the rows");
    at_ = k;
    std::vector<Value> all;
    arguments(all);
    Value result = calculator_.call(name, std::move(all), start);
    if (at(k) == '[' || (is_numpy && !is_among(name, "matrix mat asmatrix")))
      result.entrywise = !result.is_scalar();
    owner_.has_braces_ |= at(k) == '[' && result.entrywise;
    return result;
  }

  /// Skips to the next item in the bracket that opened at `start`, or passes its end.
  bool has_item(std::size_t start) {
    constexpr std::string_view brackets = "()[]{}<>";
    const char closer = brackets[brackets.find(text_[start]) + 1];
    at_ = next(true);
    if (at(at_) == '\0')
      throw SyntaxError("this bracket is never closed; is the file cut short?", start);
    if (at(at_) != closer && is_one_of(at(at_), ")]}"))
      fail(std::string("expected ") + closer + " to close the bracket before it");
    return !take_here({&closer, 1});
  }

  static void require_integers(const Value& value) {
    if (value.is_scalar()) static_cast<void>(value.integer());
    std::ranges::for_each(value.items, require_integers);
  }

  void arguments(std::vector<Value>& all) {
    const std::size_t start = at_++;
    const Ends outer = std::exchange(ends_, Ends::never);
    for (bool separated = true; has_item(start); separated = take(",") || take("|")) {
      if (!separated) fail("expected a comma before " + quote(first_line(from(at_))));
      std::string_view keyword = leading_identifier(from(at_));
      const std::size_t sign =
          std::min(text_.find_first_not_of(' ', at_ + keyword.size()), text_.size());
      if (keyword.empty() || at(sign) != '=') {
        keyword = "ring";
      } else if (is_among(keyword, "ring base_ring dtype sparse immutable name names")) {
        at_ = sign + 1;
        const bool truncates =
            lower_case(text_.substr(at_, text_.find_first_of(",)", at_) - at_)).find("int") !=
            text_.npos;
        if (keyword == "dtype" && truncates) std::ranges::for_each(all, require_integers);
      } else {
        fail("the option " + quote(keyword) + " is not known");
      }
      Value value = sum();
      if (keyword.ends_with("ring")) all.push_back(std::move(value));
    }
    ends_ = outer;
  }

  /// The offset of the next comma or semicolon of this bracket, or of its end.
  [[nodiscard]] std::size_t next_separator() const {
    std::size_t k = at_;
    for (long depth = 0; k < text_.size() && (depth > 0 || !is_one_of(at(k), ",;)]}"));) {
      depth += bracket_step(at(k));
      k += std::clamp<std::size_t>(remark_length(from(k)), 1, text_.size());
    }
    return k;
  }

  /// A list, a matrix with ; or line ends between its rows, a JSON object, or (x).
  Value list() {
    const std::size_t start = at_++;
    const char opener = text_[start];
    if (++nesting_ > max_list_nesting) {
      throw SyntaxError(
          "brackets are nested more than " + std::to_string(max_list_nesting) + " deep, the limit",
          start);
    }
    const Ends outer = ends_;
    const bool is_outermost = !std::exchange(in_list_, in_list_ || opener == '[') && opener == '[';
    const Value empty{.kind = Kind::list, .offset = start, .entrywise = opener == '{'};
    Value row = empty;
    Value rows = empty;
    Value ring;
    bool has_comma = false;
    std::size_t separator = start;
    while (has_item(start)) {
      if (row.items.empty()) {
        if (opener == '[' && separator < at_) separator = next_separator();
        ends_ = opener != '['          ? Ends::never
                : at(separator) != ',' ? Ends::at_blank
                : is_outermost         ? Ends::at_row
                                       : Ends::never;
        if (!rows.items.empty()) row.offset = at_;
      }
      row.items.push_back(sum());
      const Value& item = row.items.back();
      const bool new_line = has_line_end(next(true));
      if (opener == '{' && !item.quoted.empty() && at(next(true)) == ':') {
        row = object(start);
        break;
      }
      if (row.items.size() == 1 && take("|")) {  // Magma's [GF(7) | 1, 2].
        ring = std::exchange(row, empty).items[0];
      } else if (take(",")) {
        has_comma = true;
      } else if (take(";") ||
                 (new_line && item.is_entry() && opener == '[' && outer != Ends::at_blank &&
                  (!rows.items.empty() || at(next(true)) != ']'))) {
        // Julia stacks rows as in [[1 2]; [3 4]].
        rows.items.push_back(row.items.size() == 1 && item.is_row() ? std::move(row.items[0])
                                                                    : std::move(row));
        row = empty;
      } else if (!is_one_of(at(next(true)), {")]}\0", 4})) {
        const bool touches = next(true) == at_ && at(at_) != '[';
        if (touches || (item.is_row() && !new_line && !reading_.has_printed_rows)) {
          at_ = next(true);
          fail("expected a comma before " + quote(first_line(from(at_))));
        }
      }
    }
    if (rows.items.empty() && row.is_row() && row.items.size() > 1 && !has_comma)
      reading_.has_printed_rows = true;
    ends_ = outer;
    in_list_ = in_list_ && !is_outermost;
    --nesting_;
    calculator_.spend(100, start);
    owner_.has_braces_ |= opener == '{' && row.is_rows() && row.items[0].entrywise;
    if (!rows.items.empty()) {
      if (!row.items.empty())
        rows.items.push_back(row.items.size() == 1 && row.is_rows() ? std::move(row.items[0])
                                                                    : std::move(row));
      // Semicolons may also separate whole matrices, one in each row.
      const bool is_list = std::ranges::all_of(
          rows.items, [](const Value& r) { return r.items.size() == 1 && !r.is_row(); });
      row = is_list ? std::move(rows) : as_matrix(std::move(rows));
    } else if (opener == '(' && row.items.size() == 1 && !has_comma) {
      return std::move(row.items[0]);
    } else if (opener == '(' && owner_.counts_from_one_ && has_comma && !row.is_row()) {
      return calculator_.call("comm", std::move(row.items), start);  // Magma's (A, B).
    }
    return ring.kind == Kind::unknown ? row : calculator_.coerced(ring, std::move(row));
  }

  /// After the first key of a JSON object or a dictionary. It stands for its member "generators" or
  /// "matrix", or else for all members that are lists.
  Value object(std::size_t start) {
    at_ = start + 1;
    Value all{.kind = Kind::list, .offset = start};
    std::optional<Value> chosen;
    for (; has_item(start); take(",")) {
      const Value key = sum();
      if (!take(":")) fail("expected : after the key");
      Value value = sum();
      if (is_among(key.quoted, "field modulus characteristic") && value.is_scalar() &&
          value.number.value != 0 && calculator_.field() == nullptr) {
        key.refuse("give this field by --field");
      }
      if (value.fault && holds_matrix(value.quoted)) value.refuse("");
      if (value.is_entry() || is_among(key.quoted, "word names")) continue;
      if (is_among(key.quoted, "generators gens matrix")) chosen = value;
      all.items.push_back(value.is_rows() ? as_matrix(std::move(value)) : std::move(value));
    }
    return chosen                  ? std::move(*chosen)
           : all.items.size() == 1 ? std::move(all.items[0])
                                   : std::move(all);
  }

  Evaluator& owner_;
  Calculator& calculator_;
  std::string_view text_;
  std::size_t at_;
  Ends ends_;
  std::size_t depth_;
  std::size_t nesting_ = 0;
  bool in_list_ = false;
  Reading reading_;
};

Evaluator::Reading Evaluator::read(std::string_view text, std::size_t offset, bool spans_lines) {
  return Parser(*this, text, offset, spans_lines ? Parser::Ends::never : Parser::Ends::at_line)
      .read();
}

Value Evaluator::evaluate(std::string_view text) {
  Reading reading = read(text, 0, true);
  if (reading.value.fault) reading.value.refuse("");
  if (reading.end < text.size())
    throw SyntaxError("unexpected " + quote(text.substr(reading.end)), reading.end);
  return std::move(reading.value);
}

Value Evaluator::entry(const Node& entry, const TextReader& source) {
  if (!entry.is_entry()) source.fail(entry.position, "expected an entry, not a list");
  if (entry.text.empty()) source.fail(entry.position, "an entry is empty");
  if (entry.text == "." && calculator_.field() != nullptr)
    return field_element(0, 0);  // GAP's Display.
  try {
    Value value = evaluate(entry.text);
    if (!value.is_scalar()) value.refuse("it is not a number");
    return value;
  } catch (const SyntaxError& error) {
    Position position = entry.position;
    position.column += std::min(error.offset(), entry.text.size());
    fail_at(source, position, error, "cannot read the entry " + quote(entry.text) + ": ");
  }
}

const Value* Evaluator::find(std::string_view name) const {
  const auto found = names_.find(name);
  return found == names_.end() ? nullptr : &found->second;
}

bool Evaluator::is_scalar(std::string_view name) {
  if (const Value* value = find(name)) return value->is_scalar();
  const std::optional<Value> value = calculator_.constant(name, 0);
  return value && (value->kind == Value::Kind::element || value->number.value != 0);
}

void fail_at(const TextReader& source, Position position, const SyntaxError& error,
             const std::string& context) {
  try {
    source.fail(position, context + error.what());
  } catch (const Error& placed) {
    const auto* other = dynamic_cast<const OtherField*>(&error);
    if (other == nullptr) throw;
    throw OtherField(placed.what(), placed_error, other->order());
  }
}

}  // namespace matpick
