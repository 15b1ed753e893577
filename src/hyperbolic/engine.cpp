#include "hyperbolic/engine.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "base/json.hpp"
#include "hyperbolic/hyperbolic_ball.hpp"
#include "matpick/error.hpp"
#include "matpick/monitor.hpp"
#include "sampling/simple_sampler.hpp"

namespace matpick {
namespace {

/// sinh(R/2) for R = acosh(norm2 / 2) + margin, rounded up to 32 bits. A larger ball does no harm,
/// and this number is exact at every precision.
Ball enlarged_half_sinh(const ExactReal& norm2, double margin) {
  const auto value = [&](Precision precision) {
    const Ball half_reach = apply(arb_asinh, ldexp(sqrt(norm2.ball(precision) - 2), -1));
    return apply(arb_sinh, half_reach + Ball(margin / 2, precision));
  };
  const Integer bits = next_integer(
      [&](Precision precision) { return log(value(precision)) / log(Ball(2, precision)); });
  const slong shift = bits.to_int64() - 32;
  const Integer leading =
      next_integer([&](Precision precision) { return ldexp(value(precision), -shift); });
  return ldexp(Ball(leading, 64), shift);
}

class GeometricSampler final : public Sampler {
 public:
  GeometricSampler(HyperbolicGroup group, const Ball& half_sinh, const Core& core,
                   Guarantee guarantee)
      : group_(std::move(group)),
        ball_(group_.dimension, [half_sinh](Precision) { return half_sinh; }),
        core_(core),
        keeps_to_core_(guarantee == Guarantee::exact),
        core_norm2_(core_norm2(core_precision)),
        rough_core_norm2_{core_norm2_.lower(), core_norm2_.upper()},
        radius_(2 * apply(arb_asinh, half_sinh).to_double()),
        first_precision_(static_cast<Precision>(radius_ * std::numbers::log2e) + 40) {
    layout_ = group_.layout;
    plan_ = make_plan(guarantee);
  }

  void draw(std::uint64_t seed, std::uint64_t start, std::size_t count, Slot out) const override {
    const std::unique_ptr<Reducer> reducer = group_.make_reducer();
    for_each_sample(layout_, seed, start, count, out, [&](BitSource& source, const Slot& slot) {
      for (unsigned trial = 1; !succeeds(ball_.draw(source), *reducer); ++trial) {
        if (trial % 256 == 0) check_cancelled();
      }
      reducer->write(source, slot);
    });
  }

 private:
  static constexpr Precision core_precision = 256;

  [[nodiscard]] Ball core_norm2(Precision precision) const {
    return ldexp(apply(arb_cosh, Ball(core_.radius, precision)), 1);
  }

  bool succeeds(const LazyPoint& point, Reducer& reducer) const {
    if (RoughPoint rough = ball_.frame(point); rough.usable()) {
      const auto in_core = [&] { return less(rough.norm2(), rough_core_norm2_); };
      if (const auto result = verdict(reducer.reduce(rough), in_core, reducer)) return *result;
    }
    // Unless the group is at fault, the last precision fails with a chance below 2^−2000.
    for (Precision precision = first_precision_; precision <= 64 * first_precision_;
         precision *= 2) {
      check_cancelled();
      BallMatrix frame = ball_.frame(point, precision);
      const auto in_core = [&] {
        const bool first = precision == first_precision_;
        return less(norm2(frame), first ? core_norm2_ : core_norm2(precision));
      };
      if (const auto result = verdict(reducer.reduce(frame, precision), in_core, reducer)) {
        return *result;
      }
    }
    throw Error("a point could not be reduced at any precision", Error::Kind::runtime);
  }

  /// Whether the trial succeeds, if that is decided.
  template <typename InCore>
  std::optional<bool> verdict(Reduction reduction, const InCore& in_core, Reducer& reducer) const {
    if (reduction == Reduction::undecided) return std::nullopt;
    if (reduction == Reduction::missed) return false;
    const std::optional<bool> kept = keeps_to_core_ ? in_core() : true;
    if (!kept) return std::nullopt;
    return *kept && reducer.accepts();
  }

  [[nodiscard]] Plan make_plan(Guarantee guarantee) const {
    const double log10_trials = std::max(0.0, log10_ball_volume(group_.dimension, radius_) -
                                                  group_.log10_count - std::log10(core_.volume));
    const double share_on_balls = std::min(1.0, 200 * unit_roundoff * std::exp(radius_));
    const double frame_seconds =
        4e-6 + 4e-10 * std::pow(static_cast<double>(first_precision_), 1.5);
    const double trial_seconds =
        1e-7 + group_.rough_seconds + share_on_balls * (frame_seconds + group_.ball_seconds);
    return {.method = keeps_to_core_ ? "geometric" : "rivin",
            .guarantee = guarantee,
            .log10_trials = log10_trials,
            .seconds = std::pow(10.0, log10_trials) * trial_seconds,
            .alternative =
                keeps_to_core_ ? "a smaller bound" : "a larger --epsilon, or --method geometric",
            .details = {{"radius", json_number(radius_)}, {"margin", json_number(core_.radius)}}};
  }

  HyperbolicGroup group_;
  HyperbolicBall ball_;
  Core core_;
  bool keeps_to_core_;
  Ball core_norm2_;  // ‖h‖² on the rim of the core.
  Interval rough_core_norm2_;
  double radius_;
  Precision first_precision_;
};

}  // namespace

std::unique_ptr<Sampler> make_geometric_sampler(HyperbolicGroup group, const ExactReal& norm2,
                                                const Core& core) {
  return std::make_unique<GeometricSampler>(
      std::move(group), enlarged_half_sinh(norm2, core.radius), core, Guarantee::exact);
}

std::unique_ptr<Sampler> make_rivin_sampler(HyperbolicGroup group, const ExactReal& norm2,
                                            const Core& core) {
  return std::make_unique<GeometricSampler>(
      std::move(group), enlarged_half_sinh(norm2, core.radius), core, Guarantee::epsilon);
}

}  // namespace matpick
