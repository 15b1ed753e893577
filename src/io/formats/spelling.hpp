// How an algebra system's file names the ring of the entries.
#pragma once

#include <string>

#include "matpick/layout.hpp"
#include "matpick/output.hpp"

namespace matpick {

/// The file is `before` [ `open` sample `close`, … ] `after`. A sample is nested lists, or for GP a
/// matrix literal, of entries; field elements are written as their integers.
struct RingSpelling {
  std::string before{};
  std::string open{};
  std::string close{};
  std::string after{};
};

RingSpelling ring_spelling(Format format, const Layout& layout);
RingSpelling field_spelling(Format format, const FiniteField& field);

}  // namespace matpick
