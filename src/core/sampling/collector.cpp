#include "core/sampling/collector.hpp"

#include <algorithm>

#include "matpick/monitor.hpp"

namespace matpick {

void Collector::open(const Layout& layout) {
  constexpr std::size_t scalars_per_batch = 1 << 14;
  batch_.layout = layout;
  batch_.resize(std::max<std::size_t>(scalars_per_batch / layout.scalars(), 1));
}

Slot Collector::next() {
  if (used_ == batch_.count) {
    check_cancelled();
    receive_(batch_);
    used_ = 0;
  }
  return batch_.slot(used_++);
}

void Collector::flush() {
  batch_.resize(used_);
  receive_(batch_);
}

}  // namespace matpick
