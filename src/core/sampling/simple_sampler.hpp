// The base of samplers that draw one sample at a time.
#pragma once

#include "core/random/bit_source.hpp"
#include "matpick/sampler.hpp"

namespace matpick {

/// Calls `draw_one(source, slot)` for each sample, with that sample's own stream. A sampler that
/// keeps a workspace for a batch calls this from its own draw().
template <typename DrawOne>
void for_each_sample(const Layout& layout, Seed seed, std::uint64_t start, std::size_t count,
                     const Slot& out, const DrawOne& draw_one) {
  for (std::size_t k = 0; k < count; ++k) {
    BitSource source(seed, start + k);
    draw_one(source, out.skip(k, layout));
  }
}

class SimpleSampler : public Sampler {
 public:
  /// Writes every scalar of one sample. A loop that can run long calls check_cancelled().
  virtual void draw_one(BitSource& source, const Slot& out) const = 0;

  void generate(Seed seed, std::uint64_t start, std::size_t count, Slot out) const final {
    for_each_sample(layout_, seed, start, count, out,
                    [this](BitSource& source, const Slot& slot) { draw_one(source, slot); });
  }

 protected:
  using Sampler::Sampler;
};

}  // namespace matpick
