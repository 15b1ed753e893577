// Decimal text as a double, the same under every locale and standard library.
#pragma once

#include <string>

namespace matpick {

/// The double nearest to a number such as "-1.25e-7". Past the range of doubles that is 0 or
/// infinity, with the number's sign. Requires text of that form.
double double_from_text(const std::string& text);

}  // namespace matpick
