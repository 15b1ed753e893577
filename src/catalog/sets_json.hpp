// The table of sets as JSON, for the command and for Python.
#pragma once

#include <string>

namespace matpick {

std::string sets_json();

}  // namespace matpick
