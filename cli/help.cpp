#include "help.hpp"

#include <algorithm>

namespace matpick::cli::help {
namespace {

std::string section(const char* title, const std::string& rows) {
  return rows.empty() ? "" : '\n' + std::string(title) + ":\n" + rows;
}

std::string row(std::string name, const std::string& meaning) {
  name.resize(std::max<std::size_t>(name.size() + 1, 28), ' ');
  return "  " + name + meaning + '\n';
}

}  // namespace

std::string text(const CLI::App* app, const std::string& command, CLI::AppFormatMode /*mode*/) {
  std::string usage = "Usage: " + command + " [OPTIONS]";
  std::string positionals;
  std::string options;
  std::string verbs;
  for (const CLI::Option* option : app->get_options()) {
    const std::string name = option->get_name(false, !option->get_positional());
    const std::string line = row(name + ' ' + option->get_type_name(), option->get_description());
    (option->get_positional() ? positionals : options) += line;
    if (option->get_positional()) usage += " [" + name + ']';
  }
  for (const CLI::App* verb : app->get_subcommands({})) {
    verbs += row(verb->get_name(), verb->get_description());
  }
  const std::string examples = app->get_footer();
  return app->get_description() + '\n' + usage + (verbs.empty() ? "\n" : " VERB\n") +
         section("Positionals", positionals) + section("Options", options) +
         section("Verbs", verbs) + (examples.empty() ? "" : '\n' + examples + '\n');
}

}  // namespace matpick::cli::help
