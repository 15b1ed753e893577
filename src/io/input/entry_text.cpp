#include "io/input/entry_text.hpp"

#include <algorithm>

#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "io/input/scanner.hpp"

namespace matpick {
namespace {

std::size_t digits_from(std::string_view text, std::size_t start) {
  return std::min(text.find_first_not_of("0123456789.", start), text.size());
}

}  // namespace

std::string respell(std::string_view text, const Definitions& definitions) {
  std::string result;
  for (std::size_t k = 0; k < text.size();) {
    const std::string_view rest = text.substr(k);
    const bool in_number = k > 0 && (is_digit(text[k - 1]) || text[k - 1] == '.');
    const std::string_view name = leading_name(rest);
    std::size_t length = std::max<std::size_t>(name.size(), 1);
    const bool exponent = in_number && is_one_of(rest[0], "eE") && rest.size() > 1 &&
                          (is_digit(rest[1]) || is_one_of(rest[1], "+-"));
    if (exponent) {
      result += 'e';
      length = 1;
    } else if (const auto found = definitions.find(name); found != definitions.end()) {
      result += "(" + found->second + ")";
    } else if (name == "ER" || (in_number && (name == "j" || name == "im"))) {
      result += name == "ER" ? "sqrt" : "i";
    } else if (in_number && (rest.starts_with("*^") || rest.starts_with(" E-") ||
                             (rest.starts_with(" E") && all_digits(rest.substr(2, 1))))) {
      result += 'e';
      length = 2;
    } else if (rest[0] == '`') {
      length = digits_from(rest, rest.starts_with("``") ? 2 : 1);
      if (rest.substr(length).starts_with("*^")) {
        result += 'e';
        length += 2;
      }
    } else if (rest.starts_with("π")) {
      result += "pi";
      length = 2;
    } else if (rest.starts_with("√")) {
      length = digits_from(rest, rest.starts_with("√-") ? 4 : 3);
      result += !result.empty() && is_letter(result.back()) ? "*sqrt" : "sqrt";
      if (length > 3) result += "(" + std::string(rest.substr(3, length - 3)) + ")";
    } else if (rest[0] == ' ' && k > 0 && rest.size() > 1 &&
               (is_name_part(text[k - 1]) || is_one_of(text[k - 1], ".)]")) && is_letter(rest[1])) {
      result += '*';  // Mathematica's (1 + I Sqrt[3])/2.
    } else {
      result += rest.substr(0, length);
    }
    if (result.size() > max_entry_length) throw SyntaxError("it is too long when written out", 0);
    k += length;
  }
  return result;
}

Expression parse_entry(const Node& entry, const Definitions& definitions,
                       const TextReader& source) {
  if (!entry.is_entry()) source.fail(entry.position, "expected an entry, not a list");
  if (entry.text.empty()) source.fail(entry.position, "an entry is empty");
  Position position = entry.position;
  std::string text;
  try {
    text = respell(entry.text, definitions);
    return Expression::parse(text);
  } catch (const SyntaxError& error) {
    if (text.size() == entry.text.size()) position.column += std::min(error.offset(), text.size());
    source.fail(position, "cannot read the entry " + quote(entry.text) + ": " + error.what());
  } catch (const Error& error) {
    if (error.kind() != Error::Kind::request) throw;
    source.fail(position, error.what());
  }
}

}  // namespace matpick
