// `matpick sets`: the catalog for people, for programs and for the docs.
#include "matpick/sets.hpp"

#include "catalog/sets_json.hpp"
#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "matpick/error.hpp"
#include "verbs.hpp"

namespace matpick::cli {
namespace {

std::vector<std::string> method_lines(const SetInfo& set) {
  std::vector<std::string> lines;
  lines.reserve(set.methods.size());
  for (const MethodInfo& method : set.methods) {
    lines.push_back(method.name + " (" + std::string(to_string(method.guarantee)) +
                    (method.scope.empty() ? ")" : "; " + method.scope + ")"));
  }
  return lines;
}

std::string set_as_text(const SetInfo& set) {
  const std::string bounds = set.bounds.empty() ? "none" : joined(set.bounds, ", ");
  return set.name + "\n  bound    " + bounds + "\n  methods  " +
         joined(method_lines(set), "\n           ") + "\n  limits   " + set.limits +
         "\n  example  matpick sample " + set.example + "\n";
}

std::string set_as_markdown(const SetInfo& set) {
  const std::string bounds = set.bounds.empty() ? "none" : "`" + joined(set.bounds, "`, `") + "`";
  return "| `" + set.name + "` | " + bounds + " | " + joined(method_lines(set), "<br>") + " | " +
         set.limits + " |";
}

}  // namespace

int run_sets(const Arguments& arguments, const Output& out) {
  const std::string format = arguments.json ? "json" : arguments.format;
  if (format == "json") {
    out.write(sets_json() + "\n");
    return 0;
  }
  const bool markdown = format == "markdown";
  if (!markdown && !format.empty() && format != "text") {
    throw Error("unknown format " + quote(format) + " for `sets`; use text, json or markdown");
  }
  std::vector<std::string> blocks;
  if (markdown) blocks = {"| set | bound | methods | limits |", "| --- | --- | --- | --- |"};
  for (const SetInfo& set : sets())
    blocks.push_back(markdown ? set_as_markdown(set) : set_as_text(set));
  out.write(joined(blocks, "\n") + (markdown ? "\n" : ""));
  return 0;
}

}  // namespace matpick::cli
