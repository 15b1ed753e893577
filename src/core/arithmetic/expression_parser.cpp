// Text to Expression, by recursive descent.
#include <algorithm>
#include <array>
#include <utility>

#include "core/arithmetic/expression_algebra.hpp"
#include "core/arithmetic/number_limits.hpp"
#include "core/base/limits.hpp"
#include "core/base/text.hpp"

namespace matpick {
namespace {

class ExpressionParser {
 public:
  explicit ExpressionParser(std::string_view text) : text_(text) {}

  Expression whole() {
    Expression result = sum();
    if (peek() != '\0' || at_ < text_.size()) fail("unexpected " + quote(text_.substr(at_)));
    return result;
  }

 private:
  using Kind = Expression::Kind;

  [[noreturn]] void fail(const std::string& message) const { throw SyntaxError(message, at_); }

  [[nodiscard]] char ahead(std::size_t distance) const {
    return at_ + distance < text_.size() ? text_[at_ + distance] : '\0';
  }

  char peek() {
    while (ahead(0) == ' ' || (ahead(0) >= '\t' && ahead(0) <= '\r')) ++at_;
    return ahead(0);
  }

  bool take_here(std::string_view token) {
    if (!text_.substr(at_).starts_with(token)) return false;
    at_ += token.size();
    return true;
  }

  bool take(std::string_view token) {
    peek();
    return take_here(token);
  }

  bool take_minus() { return take("-") || take("\u2212"); }

  template <typename... Operands>
  Expression node(Kind kind, Operands... operands) {
    if (++terms_ > max_expression_terms) {
      fail("a number may have at most " + std::to_string(max_expression_terms) + " operations");
    }
    return compound(kind, std::move(operands)...);
  }

  Expression sum() {
    Expression result = product();
    while (true) {
      const bool plus = take("+");
      if (!plus && !take_minus()) return result;
      result = node(plus ? Kind::add : Kind::subtract, std::move(result), product());
    }
  }

  Expression product() {
    Expression result = signed_power();
    while (true) {
      if (take("/")) {
        result = node(Kind::divide, std::move(result), signed_power());
      } else if (take("*") || is_letter(peek()) || peek() == '(') {
        result = node(Kind::multiply, std::move(result), signed_power());
      } else {
        return result;
      }
    }
  }

  Expression signed_power() {
    if (++depth_ > max_expression_depth) {
      fail("a number may be nested at most " + std::to_string(max_expression_depth) + " deep");
    }
    Expression result;
    if (take_minus()) {
      result = node(Kind::negate, signed_power());
    } else if (take("+")) {
      result = signed_power();
    } else {
      result = atom();
      if (take("^") || take("**")) result = node(Kind::power, std::move(result), signed_power());
    }
    --depth_;
    return result;
  }

  Expression atom() {
    const char c = peek();
    if (c == '0' && ahead(1) == 'x') return hexadecimal();
    if (is_digit(c) || (c == '.' && is_digit(ahead(1)))) return number();
    if (is_letter(c)) return named();
    if (c == '(') return bracketed();
    if (take("\u03c0")) return node(Kind::pi);
    if (take("\u221a")) return node(Kind::sqrt, signed_power());
    fail(at_ < text_.size() ? "expected a number at " + quote(text_.substr(at_))
                            : "a number is missing");
  }

  Expression bracketed() {
    const bool round = take("(");
    if (!round && !take("[")) fail("expected '(' after the name of a function");
    Expression result = sum();
    if (!take(round ? ")" : "]")) fail(round ? "a ')' is missing" : "a ']' is missing");
    return result;
  }

  Expression named() {
    static constexpr std::array<std::pair<std::string_view, Kind>, 8> functions = {
        {{"sqrt", Kind::sqrt},
         {"cos", Kind::cos},
         {"sin", Kind::sin},
         {"tan", Kind::tan},
         {"cosh", Kind::cosh},
         {"sinh", Kind::sinh},
         {"exp", Kind::exp},
         {"log", Kind::log}}};
    const std::size_t begin = at_;
    std::string name;
    for (; is_letter(ahead(0)); ++at_) name += static_cast<char>(ahead(0) | 0x20);
    if (name == "i" || name == "j") return node(Kind::imaginary_unit);
    if (name == "pi") return node(Kind::pi);
    if (name == "e" && peek() == '(') return root_of_unity(bracketed());
    for (const auto& [known, kind] : functions) {
      if (name == known) return node(kind, bracketed());
    }
    at_ = begin;
    fail("unknown name " + quote(text_.substr(begin, name.size())) +
         " (known: i, pi, sqrt, cos, sin, tan, cosh, sinh, exp, log)");
  }

  /// cos(2π/n) + i·sin(2π/n).
  Expression root_of_unity(Expression n) {
    if (n.kind != Kind::number) fail("E(n) needs a plain number n");
    if (n.value == 4) return node(Kind::imaginary_unit);
    const Expression angle =
        node(Kind::divide, node(Kind::multiply, Expression::of(2), node(Kind::pi)), std::move(n));
    return node(Kind::add, node(Kind::cos, angle),
                node(Kind::multiply, node(Kind::imaginary_unit), node(Kind::sin, angle)));
  }

  /// Appends digits, which underscores may group, and returns how many there were.
  long digits(std::string& out) {
    const std::size_t before = out.size();
    while (is_digit(ahead(0)) || (ahead(0) == '_' && out.size() > before && is_digit(ahead(1)))) {
      if (ahead(0) != '_') out += ahead(0);
      ++at_;
    }
    return static_cast<long>(out.size() - before);
  }

  /// The power of ten after a mantissa, as e-5 or Mathematica's *^-5; 0 if there is none.
  long exponent() {
    const std::size_t begin = at_;
    if (!take_here("e") && !take_here("E") && !take_here("*^")) return 0;
    const bool negative = take_here("-") || take_here("\u2212");
    if (!negative) take_here("+");
    std::string text;
    if (digits(text) == 0) {
      at_ = begin;
      return 0;
    }
    long value = 0;
    for (const char c : text) value = std::min(value * 10 + (c - '0'), 2 * max_number_digits);
    return negative ? -value : value;
  }

  /// Counts a number's digits against the limit, and names the place where it begins.
  void charge_digits(long length, std::size_t begin) {
    total_digits_ += length;
    if (length <= max_number_digits && total_digits_ <= 2 * max_number_digits) return;
    at_ = begin;
    fail("a number may have at most " + std::to_string(max_number_digits) + " digits");
  }

  /// Programs pass huge integers this way, in linear time.
  Expression hexadecimal() {
    const std::size_t begin = at_ + 2;
    at_ = std::min(text_.find_first_not_of("0123456789abcdefABCDEF", begin), text_.size());
    if (at_ == begin) fail("a digit is missing after 0x");
    charge_digits(static_cast<long>(at_ - begin) * 6 / 5, begin);
    Expression result;
    result.value.get_num().set_str(std::string(text_.substr(begin, at_ - begin)), 16);
    return result;
  }

  Expression number() {
    const std::size_t begin = at_;
    std::string mantissa;
    digits(mantissa);
    const bool point = take_here(".");
    const long decimals = point ? digits(mantissa) : 0;
    const long scale = exponent() - decimals;
    charge_digits(std::max(static_cast<long>(mantissa.size()) + std::max(scale, 0L), -scale),
                  begin);
    Expression result;
    result.value.get_num().set_str(mantissa, 10);
    if (scale != 0) {
      mpz_class power;
      mpz_ui_pow_ui(power.get_mpz_t(), 10, std::abs(scale));
      (scale > 0 ? result.value.get_num() : result.value.get_den()) *= power;
      result.value.canonicalize();
    }
    if (point || scale < 0) result.last_digit = scale;
    return result;
  }

  std::string_view text_;
  std::size_t at_ = 0;
  std::size_t depth_ = 0;
  std::size_t terms_ = 0;
  long total_digits_ = 0;
};

}  // namespace

Expression Expression::parse(std::string_view text) { return ExpressionParser(text).whole(); }

bool Expression::has_decimals() const {
  return last_digit.has_value() ||
         std::any_of(operands.begin(), operands.end(),
                     [](const Expression& operand) { return operand.has_decimals(); });
}

}  // namespace matpick
