// The library words its errors for the command. The typed API passes them through here.
#pragma once

#include <string>
#include <string_view>

#include "matpick/error.hpp"

namespace matpick {

/// The message with each flag as the name of its argument: "--max-entry 1" becomes "max_entry 1".
std::string in_argument_names(std::string_view message);

/// Returns `work()`, and rewords the Error that it throws.
template <typename Work>
auto with_argument_names(const Work& work) {
  try {
    return work();
  } catch (const Error& error) {
    throw Error(in_argument_names(error.what()), error.kind());
  }
}

}  // namespace matpick
