#pragma once

#include <string_view>

namespace matpick {

/// The release, such as "0.1.0".
std::string_view version();

/// Within one stream version, a seed gives the same exact-valued samples.
int stream_version();

}  // namespace matpick
