#include "io/input/line_kinds.hpp"

#include <algorithm>
#include <initializer_list>
#include <string>

#include "core/base/text.hpp"

namespace matpick {
namespace {

bool is_among(std::string_view name, std::initializer_list<std::string_view> names) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

bool is_mathematical_name(std::string_view name) {
  return is_among(lower_case(name),
                  {"i", "pi", "e", "er", "sqrt", "cos", "sin", "tan", "cosh", "sinh", "exp", "log",
                   "z", "mod", "zmodpzobj", "nan", "inf", "infinity"});
}

}  // namespace

std::size_t label_length(std::string_view line) {
  if (leading_name(line) == "return") return 6;
  const bool result = line.size() > 1 && line[0] == '%' && is_digit(line[1]);
  if (!result && leading_name(line).empty()) return 0;
  std::size_t k = 1;
  while (k < line.size() && (is_name_part(line[k]) || is_one_of(line[k], ".<>[]"))) ++k;
  while (k < line.size() && line[k] == ' ') ++k;
  const std::string_view rest = line.substr(k);
  if (rest.starts_with(":=") || rest.starts_with("<-")) return k + 2;
  if (rest.starts_with('=')) return k + 1;
  if (!rest.starts_with(':')) return 0;
  const std::string_view value = trimmed(rest.substr(1));
  return value.starts_with('[') || value.starts_with('{') ? k + 1 : 0;
}

std::size_t constructor_length(std::string_view text) {
  std::size_t start = 0;
  std::string_view name = leading_name(text);
  while (!name.empty() && text.substr(start + name.size()).starts_with('.')) {
    start += name.size() + 1;
    name = leading_name(text.substr(start));
  }
  const std::size_t end = start + name.size();
  if (name.empty() || !text.substr(end).starts_with('(')) return 0;
  const std::string lower = lower_case(name);
  if (lower == "mod") {
    const std::string_view argument = trimmed(text.substr(end + 1));
    return argument.starts_with('[') || argument.starts_with("Mat(") ? end + 1 : 0;
  }
  return is_among(lower,
                  {"matrix", "mat", "array", "tensor", "vector", "vecsmall", "group", "matrixgroup",
                   "groupwithgenerators", "immutablematrix", "permlist", "permutation", "f"})
             ? end + 1
             : 0;
}

bool is_prompt(std::string_view line) {
  return line.starts_with("gap>") || line.starts_with("sage:") || line.starts_with("....:") ||
         line.starts_with("gp >") || line.starts_with("? ") || line.starts_with(">") ||
         line.starts_with("```") || line.starts_with("In[") || line.starts_with("In [");
}

bool is_program_opening(std::string_view line) {
  line = trimmed(line);
  if (line.ends_with(" in [")) return true;
  return (line.ends_with('[') || line.ends_with('{')) &&
         (line.starts_with("(lambda ") || line.starts_with("With[") || line.starts_with("Map["));
}

bool is_heading(std::string_view line, const std::function<bool(std::string_view)>& knows) {
  line = line.substr(0, std::min(line.find_first_of("#%\\[{"), line.find("//")));
  line = line.substr(0, std::min(line.find("/*"), line.find("(*")));
  if (line.size() > 2 && line.find_first_not_of("-=*_~ ") == line.npos) return true;
  std::size_t words = 0;
  bool begins = true;
  for (std::size_t k = 0; k < line.size();) {
    const std::string_view name = leading_name(line.substr(k));
    const bool in_number = k > 0 && (is_digit(line[k - 1]) || line[k - 1] == '.');
    const bool exponent = name.size() > 1 && name[0] == 'E' && is_digit(name[1]);
    const bool foreign = static_cast<unsigned char>(line[k]) >= 0xC3 &&
                         !line.substr(k).starts_with("√") && !line.substr(k).starts_with("π") &&
                         !line.substr(k).starts_with("ω");
    if (foreign ||
        (!name.empty() && !in_number && !exponent && !is_mathematical_name(name) && !knows(name))) {
      if (begins || ++words == 2) return true;
    }
    begins = begins && is_one_of(line[k], " \t\"',;");
    k += std::max<std::size_t>(name.size(), 1);
  }
  return false;
}

bool is_ring_unit(std::string_view factor) {
  std::string text(factor);
  std::erase(text, ' ');
  if (text == "one") return true;
  const bool one_call = std::count(text.begin(), text.end(), ')') <= 2 && text.ends_with(')') &&
                        text.find_first_of("*/+-") == text.npos;
  return (one_call && (text.starts_with("One(") || text.starts_with("Mod(1,"))) ||
         (text.starts_with("Z(") && text.substr(std::min(text.find(')'), text.size())) == ")^0");
}

}  // namespace matpick
