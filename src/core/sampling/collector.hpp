// Gathers the elements of a listed set into batches.
#pragma once

#include <functional>
#include <utility>

#include "matpick/batch.hpp"

namespace matpick {

class Collector {
 public:
  explicit Collector(std::function<void(const Batch&)> receive) : receive_(std::move(receive)) {}

  /// Call once, after every check that could refuse the request.
  void open(const Layout& layout);
  /// Room for one more element, valid until the next call. Also checks for cancellation.
  Slot next();
  /// Passes on what is left. The catalog calls it.
  void flush();

 private:
  std::function<void(const Batch&)> receive_;
  Batch batch_;
  std::size_t used_ = 0;
};

}  // namespace matpick
