#include "catalog/set_name.hpp"

#include <algorithm>
#include <map>
#include <optional>

#include "core/arithmetic/exact_real.hpp"
#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "matpick/error.hpp"

namespace matpick {
namespace {

constexpr std::size_t max_name_length = 100'000;

/// In lower case, without spaces or underscores.
std::string folded(std::string_view text) {
  std::string result = lower_case(trimmed(text));
  std::erase_if(result, [](char c) { return c == ' ' || c == '_'; });
  return result;
}

std::optional<char> ring_letter(std::string_view text) {
  static const std::map<char, std::vector<std::string_view>> spellings = {
      {'Z', {"z", "zz", "integers", "integers()", "\u2124"}},
      {'Q', {"q", "qq", "rationals", "rationals()", "\u211a"}},
      {'R', {"r", "rr", "reals", "\u211d"}},
      {'C', {"c", "cc", "complexes", "\u2102"}}};
  const std::string name = folded(text);
  for (const auto& [letter, names] : spellings) {
    if (std::find(names.begin(), names.end(), name) != names.end()) return letter;
  }
  return std::nullopt;
}

std::vector<std::string_view> split_arguments(std::string_view text) {
  std::vector<std::string_view> arguments;
  std::size_t begin = 0;
  int depth = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    depth += static_cast<int>(text[i] == '(') - static_cast<int>(text[i] == ')');
    if (text[i] == ',' && depth == 0) {
      arguments.push_back(trimmed(text.substr(begin, i - begin)));
      begin = i + 1;
    }
  }
  arguments.push_back(trimmed(text.substr(begin)));
  return arguments;
}

class SetNameParser {
 public:
  explicit SetNameParser(std::string_view text) : text_(trimmed(text)) {}

  SetName parse() {
    if (text_.size() > max_name_length) {
      fail("a name may have at most " + std::to_string(max_name_length) + " characters");
    }
    const std::size_t mark = text_.find_first_of("(^");
    const std::string head = folded(text_.substr(0, mark));
    if (mark == std::string_view::npos) {
      name_.pattern = head;
    } else if (text_[mark] == '^') {
      parse_power(head, text_.substr(mark + 1));
    } else if (text_.back() == ')') {
      parse_call(head, split_arguments(text_.substr(mark + 1, text_.size() - mark - 2)));
    } else {
      fail("it should end with ')'");
    }
    return name_;
  }

 private:
  [[noreturn]] void fail(const std::string& problem) const {
    throw Error("cannot read the set " + quote(text_) + ": " + problem +
                "; sets look like SL(3,Z) or Sp(4,5), and `matpick sets` lists them");
  }

  void add_number(std::string_view text) {
    std::optional<mpq_class> value;
    try {
      value = Expression::parse(text).rational();
    } catch (const SyntaxError& error) {
      const bool is_word = !leading_name(text).empty();
      fail(is_word ? quote(text) + " is not a number or a ring" : error.what());
    }
    if (!value || value->get_den() != 1 || *value < 0) {
      fail(quote(text) + " is not a whole number of 0 or more");
    }
    name_.numbers.push_back(value->get_num());
    name_.pattern += '#';
  }

  /// A ring, or a field as GF(q), GF(p,k), F7 or its order.
  void add_argument(std::string_view text) {
    const std::string name = folded(text);
    if (const auto ring = ring_letter(text)) {
      name_.pattern += *ring;
    } else if (name == "inf" || name == "infinity" || name == "oo" || name == "\u221e") {
      add_number("0");
    } else if (name.starts_with("gf(") && name.ends_with(')')) {
      const auto parts = split_arguments(std::string_view(name).substr(3, name.size() - 4));
      if (parts.size() > 2) fail(quote(text) + " is not a field");
      const std::string base = "(" + std::string(parts[0]) + ")";
      add_number(parts.size() == 2 ? base + "^(" + std::string(parts[1]) + ")" : base);
    } else if (name.starts_with('f') || name.starts_with("gf")) {
      add_number(name.substr(name.find('f') + 1));
    } else {
      add_number(text);
    }
  }

  void parse_power(const std::string& head, std::string_view exponent) {
    const auto ring = ring_letter(head);
    if (!ring) {
      name_.pattern = head + folded(exponent);  // H^2.
      return;
    }
    name_.pattern = folded(std::string(1, *ring)) + "^";
    add_number(exponent);
  }

  void parse_call(std::string head, std::vector<std::string_view> arguments) {
    if (arguments.size() > 3) fail("it has too many arguments");
    const std::size_t letters = head.find_last_not_of("0123456789") + 1;
    const std::string size = head.substr(letters);
    if (!size.empty() && !head.starts_with("gamma")) {  // SL2(Z).
      arguments.insert(arguments.begin(), size);
      head.resize(letters);
    }
    name_.pattern = (head == "sym" ? "s" : head) + "(";
    for (const std::string_view argument : arguments) {
      add_argument(argument);
      name_.pattern += ',';
    }
    name_.pattern.back() = ')';
  }

  std::string_view text_;
  SetName name_;
};

}  // namespace

SetName SetName::parse(std::string_view text) { return SetNameParser(text).parse(); }

}  // namespace matpick
