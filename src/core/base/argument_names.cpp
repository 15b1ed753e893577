#include "core/base/argument_names.hpp"

#include "core/base/text.hpp"

namespace matpick {

std::string in_argument_names(std::string_view message) {
  constexpr std::string_view table_verb = "`matpick sets`";
  std::string result;
  while (!message.empty()) {
    const bool begins_word = result.empty() || is_one_of(result.back(), " (");
    if (message.starts_with(table_verb)) {
      result += "matpick::sets()";
      message.remove_prefix(table_verb.size());
    } else if (begins_word && message.starts_with("--") && message.size() > 2 &&
               is_letter(message[2])) {
      message.remove_prefix(2);
      for (; !message.empty() && (is_name_part(message[0]) || message[0] == '-');
           message.remove_prefix(1)) {
        result += message[0] == '-' ? '_' : message[0];
      }
    } else {
      result += message[0];
      message.remove_prefix(1);
    }
  }
  return result;
}

}  // namespace matpick
