// Haar matrices to any number of digits.
#include <algorithm>
#include <utility>
#include <vector>

#include "core/random/lazy_real.hpp"
#include "core/sampling/scalars.hpp"
#include "core/sampling/simple_sampler.hpp"
#include "groups/compact/haar.hpp"
#include "groups/compact/reflector.hpp"
#include "matpick/monitor.hpp"

namespace matpick {
namespace {

/// Takes the source by value, so that each precision sees the same numbers.
void enclose_gaussians(BitSource source, Precision precision, std::span<ArbReal> out) {
  for (std::size_t i = 0; i < out.size(); i += 2) {
    check_cancelled();
    ArbComplex pair = LazyGaussianPair(source).ball(precision);
    out[i] = std::move(pair.re);
    if (i + 1 < out.size()) out[i + 1] = std::move(pair.im);
  }
}

template <std::size_t parts>
class PreciseHaar final : public SimpleSampler {
 public:
  PreciseHaar(const HaarShape& shape, const Layout& layout, Plan plan)
      : SimpleSampler(layout, std::move(plan)), shape_(shape) {}

  void draw_one(BitSource& source, const Slot& out) const override {
    ReflectorTable<ArbReal, parts> table(shape_.order(), shape_.is_special());
    for (auto precision = static_cast<Precision>(precise_haar_bits(shape_, layout_));;
         precision *= 2) {
      enclose_gaussians(source, precision, table.gaussians());
      table.build();
      if (write_columns(table, out)) return;
    }
  }

 private:
  /// False if some entry needs a higher precision.
  [[nodiscard]] bool write_columns(const ReflectorTable<ArbReal, parts>& table,
                                   const Slot& out) const {
    const std::size_t order = shape_.order();
    bool settled = true;
    const auto put = [&](std::size_t scalar, const ArbReal& value) {
      settled = settled && set_real(out, scalar, value, layout_);
    };
    for (std::size_t j = 0; j < order && settled; ++j) {
      check_cancelled();
      std::vector<ArbReal> column(order * parts);
      std::copy_n(table.phase(j).begin(), parts, &column[j * parts]);
      table.reflect_first(j + 1, column.data());
      for (std::size_t i = 0; i < order; ++i) {
        put_entry<parts>(shape_, i, j, &column[i * parts], put);
      }
    }
    return settled;
  }

  HaarShape shape_;
};

}  // namespace

double precise_haar_bits(const HaarShape& shape, const Layout& layout) {
  return static_cast<double>(output_precision(layout) + (shape.parts() + 1) * shape.order());
}

std::unique_ptr<Sampler> make_precise_haar(const HaarShape& shape, const Layout& layout,
                                           Plan plan) {
  return with_parts(shape, [&](auto parts) -> std::unique_ptr<Sampler> {
    return std::make_unique<PreciseHaar<parts()>>(shape, layout, std::move(plan));
  });
}

}  // namespace matpick
